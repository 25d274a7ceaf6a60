import org.jspecify.annotations.NullMarked;

/** The file formats of the command line. The formats are public; these classes are not. */
@NullMarked
module org.chordale.io {
    requires org.chordale;
    requires java.desktop;
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
}
