package org.chordale.spark;

/** The main class for spark-submit, which can start only a public one. Programs use {@link SparkDiagram}. */
public final class Job {
    private Job() {}

    /**
     * Runs the job, at the cost of {@link SparkDiagram.Builder#build}. Exits with 2 for bad usage or input, and with 1
     * for any other failure.
     */
    public static void main(String[] arguments) {
        System.exit(JobCommand.run(arguments));
    }
}
