package org.chordale.io.atoms;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.chordale.io.text.InputException;

/**
 * Formats that are recognized only to be refused by name. Read as a table, they would lose their box, or have fractions
 * and other units taken as lengths.
 */
public final class UnreadFormats {
    /** How many bytes of a file {@link #refuseBinary} looks at. */
    public static final int MAGIC_LENGTH = 32;

    private static final String CONVERT = "convert it to extended XYZ first, as ASE and OVITO can";
    private static final String NUMBER = "[ \\t]++[-+]?+[0-9]*+\\.[0-9]*+(?:[eEdD][-+]?+[0-9]++)?+";

    private record Signature(String format, String pattern, String advice) {
        Signature(String format, String pattern) {
            this(format, pattern, CONVERT);
        }
    }

    private static final List<Signature> BINARY = List.of(
            new Signature("a DCD trajectory", "(.{4}|.{8})CORD[\\x00-\\xff]{0,3}\\x00"),
            new Signature("a GROMACS XTC trajectory", "\\x00\\x00\\x07[\\xcb\\xe7]"),
            new Signature("a GROMACS TRR trajectory", "\\x00\\x00\\x07\\xc9"),
            new Signature("a GROMACS TPR file", "\\x00\\x00\\x00.\\x00\\x00\\x00.VERSION"),
            new Signature("a NetCDF file", "CDF[\\x01\\x02\\x05]"),
            new Signature("an HDF5 file", "\\x89HDF"),
            new Signature("an ASE trajectory", "- of Ulm|AFFormat"),
            new Signature("a HOOMD GSD file", "\\xdf\\x65\\xdf\\x65"),
            new Signature("a LAMMPS restart file", "LammpS RestartT", "write a data file or a dump from it"),
            new Signature("a binary LAMMPS dump", ".\\xff{7}DUMP", "write the dump as text"),
            new Signature("a Parquet file", "PAR1[\\x00-\\x1f]", "export the sites as CSV first"),
            new Signature("compressed with bzip2", "BZh[1-9]1AY&SY", "unpack it first, or use gzip"),
            new Signature("compressed with xz", "\\xfd7zXZ", "unpack it first, or use gzip"),
            new Signature("compressed with zstd", "\\x28\\xb5\\x2f\\xfd", "unpack it first, or use gzip"));

    /** A circumflex is the start of a line, after which blanks may come. */
    private static final List<Signature> TEXT = List.of(
            new Signature("a VASP OUTCAR", "\\A\\s*+vasp\\.[0-9]", "give its CONTCAR or XDATCAR"),
            new Signature("a VASP vasprun.xml", "^<modeling>", "give its CONTCAR or XDATCAR"),
            new Signature("a LAMMPS log", "\\ALAMMPS \\([0-9]", "give a dump or a data file"),
            new Signature(
                    "a LAMMPS input script",
                    "^(pair_style|atom_style|read_data)[ \\t]++\\S",
                    "give a dump or a data file"),
            new Signature("a LAMMPS dump in YAML", "^creator: LAMMPS", "write it with dump custom"),
            new Signature("an AtomEye CFG file", "^Number of particles[ \\t]*+="),
            new Signature("an XSF file", "^PRIMVEC[ \\t]*+$|^ANIMSTEPS[ \\t]|\\A\\s*+ATOMS[ \\t]*+$"),
            new Signature(
                    "a Gaussian cube",
                    "\\A.*+\\R.*+\\R[ \\t]*+-?[0-9]++(" + NUMBER + "){3}([ \\t]++1)?(?=[ \\t]*+\\R)(\\s++-?[0-9]++("
                            + NUMBER + "){3}[ \\t]*+$){3}\\s++[0-9]++(" + NUMBER + "){4}"),
            new Signature(
                    "a Gaussian input file",
                    "^(%chk=|%mem=|#[PNT]?+(?=[ \\r\\n])[^\\r\\n]*+\\R\\R[^\\r\\n]++\\R\\R-?[0-9] [1-9][ \\t]*+$)"),
            new Signature("a Tripos MOL2 file", "^@<TRIPOS>"),
            new Signature("an MDL MOL or SDF file", "[0-9 ]V[23]000[ \\t]*+$"),
            new Signature("a Quantum ESPRESSO file", "^(ATOMIC_POSITIONS|&(?i:control)\\b|Program PWSCF)"),
            new Signature("a CP2K input file", "^&(?i:force_eval|subsys|coord)\\b"),
            new Signature("a CASTEP or SIESTA file", "^%(?i:block)[ \\t]++\\w"),
            new Signature(
                    "an FHI-aims geometry",
                    "^(lattice_vector|atom_frac|atom)(" + NUMBER + "){3}([ \\t]++[A-Z][a-z]?)?[ \\t]*+$"),
            new Signature("an ABINIT input file", "^(xred|xangst|xcart|acell)\\s++[-.0-9]"),
            new Signature("a DFTB+ GEN file", "\\A\\s*+[0-9]++[ \\t]++[CSFHcsfh][ \\t]*+\\R[ \\t]*+[A-Z]"),
            new Signature("a Turbomole coord file", "^\\$coord\\b"),
            new Signature(
                    "a DL_POLY CONFIG or HISTORY file",
                    "\\A.*+\\R[ \\t]*+[0-2][ \\t]++[0-7]\\b.*+\\R(timestep.*+\\R)?(([ \\t]*+[-+.0-9eE]++){3}[ \\t]*+\\R){0,3}"
                            + "[ \\t]*+[A-Za-z]\\S*+[ \\t]++1\\b.*+\\R(" + NUMBER + "){3}[ \\t]*+$"),
            new Signature(
                    "a Tinker XYZ file",
                    "\\A[ \\t]*+[0-9]++\\b.*+\\R((" + NUMBER + "){6}[ \\t]*+\\R)?[ \\t]++1[ \\t]++[A-Za-z]\\S*+("
                            + NUMBER + "){3}[ \\t]++[0-9]++\\b"),
            new Signature("a CHARMM PSF file", "\\APSF\\b", "it holds no positions, so give the PDB file"),
            new Signature("a CHARMM coordinate file", "\\A(\\*.*+\\R){1,32}+[ \\t]++[0-9]++([ \\t]++EXT)?[ \\t]*+$"),
            new Signature("an AMBER topology", "\\A%VERSION", "it holds no positions, so give the PDB file"),
            new Signature(
                    "an AMBER coordinate file",
                    "\\A.*+\\R[ \\t]++[0-9]++(" + NUMBER + ")?[ \\t]*+\\R([-0-9 ]{4}\\.[0-9]{7}){6}$"),
            new Signature("a GROMOS file", "^POSITION(RED)?[ \\t]*+$"),
            new Signature("a SHELX file", "^SFAC[ \\t]++[A-Z]", "give its CIF"),
            new Signature("a Materials Studio CAR file", "\\A!BIOSYM"),
            new Signature("an IMD file", "\\A#F [ABL] [0-9]"),
            new Signature("a magres file", "\\A#\\$magres"),
            new Signature("an EON file", "^Coordinates of Component"),
            new Signature("a V_Sim file", "^#keyword:|v_sim input file"),
            new Signature("a DMol file", "^\\$(cell vectors|coordinates)"),
            new Signature("an RMCProfile file", "\\A\\(Version 6f format"),
            new Signature("a CRYSTAL geometry", "\\A[ \\t]*+[0-3]([ \\t]++[0-9]){2}[ \\t]++E[ \\t]*+[-+0-9]"),
            new Signature("a GAMESS input file", "^\\$(?i:contrl)\\b"),
            new Signature("a Qbox input file", "^set cell[ \\t]"),
            new Signature("an Elk input file", "^avec[ \\t]*+$"),
            new Signature(
                    "an NWChem input file",
                    "^(permanent_dir|scratch_dir)[ \\t]|^geometry[ \\t]++(units|no(center|auto))"),
            new Signature("a WIEN2k structure", "LATTICE,NONEQUIV"),
            new Signature("a FINDSYM input file", "^1[ \\t]++vectors in cartesian"),
            new Signature("a JSV file", "\\Aasymmetric_unit_cell"),
            new Signature(
                    "a GPUMD model of the old kind",
                    "\\A[0-9]++ [0-9]++ [0-9.]++ [01] [01] [0-9][ \\t]*+\\R([01] ){3}[-0-9]"),
            new Signature("a Materials Studio XSD file", "^<XSD Version"));

    /** The formats of text all show within this many characters, so the rest of a large table is not searched. */
    private static final int TEXT_LENGTH = 4096;

    /** Three lines with commas, as CSV has them. No format here starts so. */
    private static final Pattern CSV = Pattern.compile(".*,.*+\\R.*,.*+\\R.*,");

    private UnreadFormats() {}

    /** {@code magic} has a character for each of the file's first bytes. */
    public static void refuseBinary(String file, String magic) {
        if (magic.chars().anyMatch(c -> c < '\t' || c > '~') || magic.matches("(?s)(- of|AFF|BZh|Lamm|PAR1).*")) {
            refuse(
                    file,
                    BINARY,
                    pattern -> Pattern.compile(pattern, Pattern.DOTALL)
                            .matcher(magic)
                            .lookingAt());
        }
    }

    public static void refuseText(String file, String start) {
        String text = start.substring(0, Math.min(start.length(), TEXT_LENGTH));
        if (!CSV.matcher(text).lookingAt()) {
            refuse(
                    file,
                    TEXT,
                    pattern -> Pattern.compile(pattern.replaceAll("(?<!\\[)\\^", "^[ \\\\t]*+"), Pattern.MULTILINE)
                            .matcher(text)
                            .find());
        }
    }

    private static void refuse(String file, List<Signature> signatures, Predicate<String> matches) {
        for (Signature signature : signatures) {
            if (matches.test(signature.pattern)) {
                throw new InputException(
                        file + ": this is " + signature.format + ", which is not read; " + signature.advice);
            }
        }
    }
}
