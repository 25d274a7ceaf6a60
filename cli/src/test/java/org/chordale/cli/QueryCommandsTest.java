package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands nearest, cell, cluster, kset and balls, and the curved metrics. */
class QueryCommandsTest {
    private static final String SITES = "x,y,weight\n0,0,1\n2,0,1\n0,2,4\n2,2,1\n9,9,1\n";

    @TempDir
    Path folder;

    private Run run(String command) throws IOException {
        Files.writeString(folder.resolve("q.csv"), "name,x,y\na,1,0\nb,9,5\n");
        Files.writeString(folder.resolve("far.csv"), "lon,lat\n0,0\n");
        return Run.of(
                SITES,
                Stream.of(command.split(" +"))
                        .map(word -> word.matches("[a-z]+\\.[a-z]+")
                                ? folder.resolve(word).toString()
                                : word)
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            nearest - q.csv                                 # query,rank,site,distance|0,1,0,1.0|1,1,4,4.0|
            nearest - q.csv --ties --index rpo              # |0,1,0,1.0|0,2,1,1.0|1,1,4,4.0|
            nearest - q.csv -k 2 --index rpo                # |0,2,1,1.0|1,1,4,4.0|1,2,3,7.6157731058639
            nearest - q.csv --farthest                      # |0,1,4,12.04159457879229
            nearest - q.csv --metric multiplicative         # |0,1,2,0.5590169943749475|
            cell - --sites 0 --box=-1,-1,3,3                # neighbors,swaps,proof|0,0,4.0,0.0,0.0,,0>1 0>2,|
            cell - --sites 3,0                              # |0,0 3,0.0,,,,,
            cell - --sites 0,1 --format geojson             # "swaps":"0>3 1>2"
            cluster - -k 4 --by variance                    # {"sites": [0, 1, 2, 3], "value": 8.0}
            cluster - -k 4 --by diameter -o best.svg        # {"sites": [0, 1, 2, 3], "value": 2.8284271247461903}
            cluster - -k 2 --format svg                     # <title>The tightest 2 of 5 sites</title>
            nearest - q.csv --metric additive --index rpo   # |0,1,2,-1.7639320225002
            cell - --sites 0 --metric additive              # |0,0,0.0,,,,,|
            diagram - --metric multiplicative --format svg  # ' 0 0 1 '
            diagram - --metric multiplicative --format json # "type":"Polygon"
            balls - --radius weight --intersection          # {"measure": 0.0, "boundary": 0.0}
            balls - --radius weight --format csv            # |4,3.141592653589793,6.283185307179586|
            balls - --radius weight --contains q.csv        # point,inside|0,true|1,false|
            balls - --radius weight --illuminate            # x,y|-
            kset - --sites 0,1                              # {"separable": true, "normal": [0.0, 1.0], "offset": 1.0}
            kset - --sites 0,3                              # {"separable": false}
            kset - -k 1                                     # {"k": 1, "count": 4, "sets": [|[0],|[1],|[2],|[4]|]}
            """)
    void eachAnswersAsItsFormatSays(String command, String expected) throws IOException {
        Run run = run(command);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out().replace('\n', '|')).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            nearest - far.csv                               # make them match
            nearest - q.csv -k 6                            # has only 5 sites
            nearest - q.csv -o q.csv                        # that is the input
            nearest - -                                     # only one of
            nearest - q.csv --query-coords x,nope           # for --query-coords
            cell - --sites 0 --periodic                     # drop --periodic
            diagram - --metric additive -k 2                # order 1 only
            diagram - --metric additive --format html       # curved cells cannot be written
            diagram - --metric additive --tolerance 1e-30   # the tolerance must be
            mosaic - --metric multiplicative                # has no mosaic
            balls -                                         # no column "radius"
            balls - --intersection --illuminate             # exclude each other
            nearest - q.csv --metric multiplicative --weight x # line 2, column 1 "x": the weight "0" of site 0
            cell - --sites 0,7                              # there is no site 7
            cluster - -k 0                                  # k must be from 1
            cluster - -k 2 -o best.html                      # cannot be written as html
            kset -                                          # give either
            kset - --sites 1,1                              # named twice
            """)
    void badInputGetsItsCause(String command, String message) throws IOException {
        Run run = run(command);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
