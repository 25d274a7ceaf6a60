package org.chordale.bench;

/** Two jobs, and the most that the first may take over the second. */
record Comparison(String name, Job ours, String peerName, Job peer, double target) {}
