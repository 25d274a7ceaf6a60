package org.chordale.io.sites;

import java.util.List;
import java.util.stream.Stream;

/** One that is not blank, with its line or its row's number in the sheet. */
public record TableRow(long line, List<String> fields) {
    public boolean isBlank() {
        return fields.isEmpty() || (fields.get(0).isBlank() && fields.stream().allMatch(String::isBlank));
    }

    public boolean looksLikeComment() {
        String first = fields.get(0).stripLeading();
        // A spreadsheet's error, such as #N/A, is a faulty value.
        return (first.startsWith("#") && !first.matches("#(N/A|[A-Z/0]+[!?])")) || first.startsWith("//");
    }

    /** As the header that some programs write in a comment. */
    public List<String> uncommented() {
        String first = fields.get(0).replaceFirst("^\\s*(#+|//)", "");
        return Stream.concat(
                        Stream.of(first).filter(name -> !first.isBlank()),
                        fields.stream().skip(1))
                .toList();
    }

    public TableRow stripped() {
        return new TableRow(line, fields.stream().map(String::strip).toList());
    }
}
