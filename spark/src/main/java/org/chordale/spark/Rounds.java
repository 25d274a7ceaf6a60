package org.chordale.spark;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Deals the sites to the parts, and runs those in rounds until none has a doubt. The driver sees a sample and the heaviest few. */
final class Rounds {
    private static final int SAMPLE_FOR_EACH_PART = 1000;
    private static final int MOST_SAMPLED = 1 << 19;
    private static final int SHARED_SITES = 32;
    private static final int SITES_IN_BLOCK = 4096;

    /** Beyond those that a doubt's part may already have. More would save rounds, and ship more sites. */
    private static final int SITES_IN_ANSWER = 4;

    /** The cells, how many rounds they took, and how many sites were sent to the parts at first. */
    record Result(JavaRDD<CellRow> cells, int rounds, long dealt) {}

    private Rounds() {}

    static Result run(JavaRDD<Block> input, long count, Plan plan, int parts) {
        int dimension = plan.dimension();
        JavaRDD<Block.Site> sites = input.flatMap(
                block -> IntStream.range(0, block.size()).mapToObj(block::site).iterator());
        double share = Math.min(1, Math.min(MOST_SAMPLED, (double) SAMPLE_FOR_EACH_PART * parts) / count);
        Broadcast<Splits> splits = JavaSparkContext.fromSparkContext(input.context())
                .broadcast(new Splits(
                        plan,
                        parts,
                        sites.sample(false, share, 0)
                                .map(site -> plan.wrap(site.values()))
                                .collect(),
                        count));
        // Every part gets the heaviest sites, so that one of them does not cast doubt on every vertex.
        List<Block.Site> top = sites.takeOrdered(SHARED_SITES + plan.order(), (Comparator<Block.Site> & Serializable)
                (a, b) -> a.parameter() != b.parameter()
                        ? Double.compare(b.parameter(), a.parameter())
                        : Long.compare(a.row(), b.row()));
        double heaviest = plan.weight(top.get(top.size() - 1).parameter());
        Block shared = Block.of(dimension, top);
        HashPartitioner byPart = new HashPartitioner(parts);
        JavaRDD<Part.State> first = input.flatMapToPair(block -> deal(block, splits.value()))
                .partitionBy(byPart)
                .mapPartitionsWithIndex(
                        (part, blocks) -> List.of(new Part.State(part, merged(shared, blocks), false))
                                .iterator(),
                        true)
                .persist(StorageLevel.DISK_ONLY());
        long dealt = first.map(state -> (long) state.block().size()).fold(0L, Long::sum);
        List<JavaRDD<Part.Outcome>> outcomes = new ArrayList<>();
        for (JavaRDD<Part.State> states = first; ; ) {
            JavaRDD<Part.Outcome> outcome = states.map(state -> Part.solve(state, splits.value(), heaviest))
                    .persist(StorageLevel.DISK_ONLY());
            outcomes.add(outcome);
            if (outcome.filter(own -> !own.doubts().isEmpty()).count() == 0) {
                return new Result(
                        cells(outcomes.stream().reduce(JavaRDD::union).orElseThrow(), plan, parts),
                        outcomes.size(),
                        dealt);
            }
            JavaPairRDD<Integer, List<Lookup.Doubt>> questions = outcome.flatMapToPair(
                            own -> route(own.doubts(), splits.value(), heaviest))
                    .partitionBy(byPart);
            JavaPairRDD<Integer, Block> answers = first.zipPartitions(
                            questions, (own, asked) -> answer(own.next().block(), asked, plan))
                    .mapToPair(pair -> pair)
                    .partitionBy(byPart);
            states = states.zipPartitions(answers, Rounds::widen).persist(StorageLevel.DISK_ONLY());
        }
    }

    private static Block merged(Block own, Iterator<Tuple2<Integer, Block>> received) {
        return Block.merged(
                own.dimension(), Stream.concat(Stream.of(own), stream(received).map(Tuple2::_2)));
    }

    private static <T> Stream<T> stream(Iterator<T> items) {
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false);
    }

    static Iterator<Block> inBlocks(Iterator<Block.Site> sites, int dimension) {
        return Stream.generate(() -> {
                    List<Block.Site> some = new ArrayList<>();
                    while (some.size() < 16 * SITES_IN_BLOCK && sites.hasNext()) {
                        some.add(sites.next());
                    }
                    return Block.of(dimension, some);
                })
                .takeWhile(block -> block.size() > 0)
                .iterator();
    }

    private static Iterator<Tuple2<Integer, Block>> deal(Block block, Splits splits) {
        Map<Integer, List<Block.Site>> hands = new TreeMap<>();
        IntStream.range(0, block.size())
                .mapToObj(block::site)
                .forEach(site -> splits.forSeeing(
                        site.values(),
                        part -> hands.computeIfAbsent(part, unseen -> new ArrayList<>())
                                .add(site)));
        return hands.entrySet().stream()
                .map(hand -> new Tuple2<>(hand.getKey(), Block.of(block.dimension(), hand.getValue())))
                .iterator();
    }

    /** A part also asks itself, so that it gets an answer even if no other has one. */
    private static Iterator<Tuple2<Integer, List<Lookup.Doubt>>> route(
            List<Lookup.Doubt> doubts, Splits splits, double heaviest) {
        Map<Integer, List<Lookup.Doubt>> questions = new TreeMap<>();
        doubts.stream().limit(1).forEach(doubt -> questions.put(doubt.part(), new ArrayList<>(List.of(doubt))));
        doubts.forEach(doubt ->
                splits.forNear(doubt.point(), Math.sqrt(doubt.bound() + heaviest) + splits.plan.slack(), part -> {
                    if (part != doubt.part()) {
                        questions
                                .computeIfAbsent(part, unseen -> new ArrayList<>())
                                .add(doubt);
                    }
                }));
        return questions.entrySet().stream()
                .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue()))
                .iterator();
    }

    /** With more sites than the asker has there, an answer holds a new one if there is any. */
    private static Iterator<Tuple2<Integer, Block>> answer(
            Block block, Iterator<Tuple2<Integer, List<Lookup.Doubt>>> questions, Plan plan) {
        if (!questions.hasNext()) {
            return Collections.emptyIterator();
        }
        Lookup lookup = new Lookup(plan, block);
        return stream(questions)
                .map(Tuple2::_2)
                .map(doubts -> {
                    List<Block.Site> found = doubts.stream()
                            .flatMapToInt(doubt -> Arrays.stream(lookup.within(
                                    doubt.point(), doubt.bound(), doubt.known() + plan.order() + SITES_IN_ANSWER)))
                            .distinct()
                            .mapToObj(block::site)
                            .toList();
                    return new Tuple2<>(doubts.get(0).part(), Block.of(block.dimension(), found));
                })
                .iterator();
    }

    /** A part that got no answer had no doubt, and is done. */
    private static Iterator<Part.State> widen(Iterator<Part.State> states, Iterator<Tuple2<Integer, Block>> answers) {
        if (!answers.hasNext()) {
            return Collections.emptyIterator();
        }
        Part.State state = states.next();
        Block wider = merged(state.block(), answers);
        return List.of(new Part.State(
                        state.number(), wider, wider.size() == state.block().size()))
                .iterator();
    }

    private static JavaRDD<CellRow> cells(JavaRDD<Part.Outcome> outcomes, Plan plan, int parts) {
        JavaRDD<CellRow> owned = outcomes.flatMap(outcome -> outcome.owned().iterator())
                .flatMap(batch -> {
                    List<CellRow> cells = new ArrayList<>();
                    for (DataInputStream in = new DataInputStream(new ByteArrayInputStream(batch));
                            in.available() > 0; ) {
                        cells.add(CellRow.read(in, plan.dimension()));
                    }
                    return cells.iterator();
                });
        return owned.union(outcomes.flatMap(outcome -> outcome.contested().iterator())
                .groupBy(cell -> Arrays.toString(cell.rows()), parts)
                .flatMap(claims -> {
                    List<CellRow> distinct = new ArrayList<>();
                    stream(claims._2().iterator())
                            .sorted(Comparator.comparingDouble((CellRow cell) -> -cell.measure())
                                    .thenComparing(CellRow::centroid, Arrays::compare))
                            .forEachOrdered(cell -> {
                                if (distinct.stream().noneMatch(other -> other.isSameAs(cell, plan))) {
                                    distinct.add(cell);
                                }
                            });
                    return distinct.iterator();
                }));
    }
}
