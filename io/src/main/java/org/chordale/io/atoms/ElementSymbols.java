package org.chordale.io.atoms;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the element in the label of an atom, such as O2a, AL1 or Wat3. */
final class ElementSymbols {
    private static final Set<String> ALL =
            Set.of(("H D He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu"
                            + " Zn Ga Ge As Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu"
                            + " Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm"
                            + " Bk Cf Es Fm Md No Lr")
                    .split(" ", -1));

    private static final Pattern START = Pattern.compile("([A-Za-z])([A-Za-z]?)");

    private final Set<String> ofFormula;
    private final Set<String> guesses = new TreeSet<>();

    /** The formula, such as Ca C O3, may be empty. */
    ElementSymbols(String formula) {
        ofFormula = START.matcher(formula)
                .results()
                .map(symbol -> capitalized(symbol.group()))
                .collect(Collectors.toSet());
    }

    private static String capitalized(String letters) {
        return letters.substring(0, 1).toUpperCase(Locale.ROOT)
                + letters.substring(1).toLowerCase(Locale.ROOT);
    }

    /** Capitals such as CA may be calcium or a carbon. The formula decides, and without one it is the two letters. */
    String of(String label) {
        Matcher start = START.matcher(label);
        if (!start.lookingAt()) {
            return label;
        }
        if (label.regionMatches(true, 0, "Wat", 0, 3)) {
            return "O";
        }
        String one = capitalized(start.group(1));
        String two = capitalized(start.group());
        if (!ALL.contains(one) || !ALL.contains(two) || start.group().equals(two)) {
            return ALL.contains(one) && !ALL.contains(two) ? one : two;
        }
        if (ofFormula.contains(one) == ofFormula.contains(two)) {
            guesses.add(start.group() + " as " + two);
        }
        return ofFormula.contains(one) && !ofFormula.contains(two) ? one : two;
    }

    /** The warning if some labels could stand for either of two elements. */
    Optional<String> warning() {
        return guesses.isEmpty()
                ? Optional.empty()
                : Optional.of("warning: the file names no elements, and the labels are read so: "
                        + String.join(", ", guesses));
    }
}
