package org.chordale.internal.order;

import java.util.Arrays;
import org.chordale.internal.exact.Bearings;
/**
 * A set of sites that a plane cuts off, and the few sites that the plane can meet next as it turns: those with a link of the
 * {@link CoverGraph} to its other side, and the hidden ones of the set. One thread's scratch space.
 */
final class Frontier {
private final CoverGraph graph;
private final boolean[] hidden;
private final boolean[] inside;

/** For each site, how many of its links lead into the set. */
private final int[] linksIn;

/** For each site, its place in the list plus one, or 0. */
private final int[] places;

/** The sites, and their vectors, which are reversed for those of the set. */
int[] sites = new int[64];

double[] vectors = new double[3 * sites.length];
int count;

/** The two sites that the plane turns about, which it cannot meet. */
private int pivot = -1;

private int partner = -1;
private Bearings bearings = (site, sign, written, at) -> {};

Frontier(CoverGraph graph, boolean[] hidden) {
this.graph = graph;
this.hidden = hidden;
this.inside = new boolean[hidden.length];
this.linksIn = new int[hidden.length];
this.places = new int[hidden.length];
}

/** For an empty set. */
void begin(int site, int firstPartner, Bearings fromSite) {
pivot = site;
partner = firstPartner;
bearings = fromSite;
}

boolean isInside(int site) {
return inside[site];
}

/** Turns about another partner. If that comes out of the set, the last one takes its place there. */
void changePartner(int next) {
int last = partner;
partner = next;
unlist(next);
if (inside[next]) {
move(last, true);
move(next, false);
} else {
review(last);
}
}

void move(int site, boolean in) {
inside[site] = in;
unlist(site);
review(site);
int change = in ? 1 : -1;
for (int link = graph.firstLink(site), end = graph.firstLink(site + 1); link < end; link++) {
int other = graph.target(link);
linksIn[other] += change;
review(other);
}
}

private void review(int site) {
int degree = graph.firstLink(site + 1) - graph.firstLink(site);
boolean exposed = linksIn[site] != (inside[site] ? hidden[site] ? -1 : degree : 0);
if (exposed != (places[site] != 0)) {
if (!exposed) {
unlist(site);
} else if (site != pivot && site != partner) {
list(site);
}
}
}

private void list(int site) {
if (count == sites.length) {
sites = Arrays.copyOf(sites, 2 * count);
vectors = Arrays.copyOf(vectors, 6 * count);
}
bearings.write(site, inside[site] ? -1 : 1, vectors, 3 * count);
sites[count] = site;
places[site] = ++count;
}

private void unlist(int site) {
int place = places[site] - 1;
if (place >= 0) {
sites[place] = sites[--count];
vectors[3 * place] = vectors[3 * count];
vectors[3 * place + 1] = vectors[3 * count + 1];
vectors[3 * place + 2] = vectors[3 * count + 2];
places[sites[place]] = place + 1;
places[site] = 0;
}
}
}
