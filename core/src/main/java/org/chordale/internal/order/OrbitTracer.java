package org.chordale.internal.order;

import org.chordale.internal.support.IntList;
import org.chordale.internal.exact.Lift;
import org.chordale.internal.exact.Bearings;
import java.util.Objects;
/** Follows an {@link Orbit}. One thread's scratch space. */
final class OrbitTracer {
private final Lift lift;
private final CoverGraph graph;

/** The hidden sites, if the sky is no site. The graph leads to them only while the sky is not beyond the plane. */
private final int[] unlinked;

private final Frontier frontier;
private final IntList members = new IntList();
private final IntList steps = new IntList();

/** The vector to the partner, and then that to the site met before it. */
private final double[] axis = new double[6];

OrbitTracer(Lift lift, CoverGraph graph, boolean[] hidden, int[] hiddenSites) {
this.lift = lift;
this.graph = graph;
this.unlinked = lift.sky() < 0 ? hiddenSites : new int[0];
this.frontier = new Frontier(graph, hidden);
}

/** The orbit of the first corner of a triangle of the order. */
Orbit trace(int site, int second, int third, boolean old) {
Bearings bearings = Objects.requireNonNull(lift.bearingsFrom(site, second, third));
int firstPartner = old ? second : third;
int firstPrevious = old ? third : second;
frontier.begin(site, firstPartner, bearings);
boolean open = seesTheSky(site, second, third);
gather(site, second, third, open);
if (old) {
admit(third);
}
steps.clear();
int partner = firstPartner;
int previous = firstPrevious;
do {
bearings.write(partner, 1, axis, 0);
bearings.write(previous, frontier.isInside(previous) ? -1 : 1, axis, 3);
int next = nextOnFrontier(site, partner, previous);
boolean opens = frontier.isInside(next) ? seesTheSky(site, next, partner) : seesTheSky(site, partner, next);
if (open || opens) {
next = nextUnlinked(site, partner, next);
opens = frontier.isInside(next) ? seesTheSky(site, next, partner) : seesTheSky(site, partner, next);
}
open = opens;
steps.add(2 * next + (frontier.isInside(next) ? 1 : 0));
frontier.changePartner(next);
previous = partner;
partner = next;
} while (partner != firstPartner || previous != firstPrevious || frontier.isInside(previous) != old);
while (!members.isEmpty()) {
frontier.move(members.pop(), false);
}
return new Orbit(site, steps.toArray());
}

private boolean seesTheSky(int a, int b, int c) {
return unlinked.length > 0 && !lift.turnsLeft(a, b, c);
}

/** Moves the sites beyond a triangle into the set. */
private void gather(int a, int b, int c, boolean open) {
for (int i = -3; i < members.size(); i++) {
int from = i >= 0 ? members.get(i) : i == -3 ? a : i == -2 ? b : c;
for (int link = graph.firstLink(from); link < graph.firstLink(from + 1); link++) {
admitIfBeyond(a, b, c, graph.target(link));
}
}
for (int site = 0; open && site < lift.size(); site++) {
admitIfBeyond(a, b, c, site);
}
}

private void admitIfBeyond(int a, int b, int c, int site) {
if (site != a && site != b && site != c && !frontier.isInside(site) && lift.isBeyond(a, b, c, site)) {
admit(site);
}
}

private void admit(int site) {
members.add(site);
frontier.move(site, true);
}

/** The site met before is the last that the plane would meet, after half a turn. */
private int nextOnFrontier(int site, int partner, int previous) {
double[] vectors = frontier.vectors;
double x = axis[1] * axis[5] - axis[2] * axis[4];
double y = axis[2] * axis[3] - axis[0] * axis[5];
double z = axis[0] * axis[4] - axis[1] * axis[3];
int best = previous;
for (int i = 0, count = frontier.count; i < count; i++) {
double ahead = x * vectors[3 * i] + y * vectors[3 * i + 1] + z * vectors[3 * i + 2];
if (!(ahead < -Bearings.ERROR) && (ahead > Bearings.ERROR || comesFirst(site, partner, frontier.sites[i], best))) {
best = frontier.sites[i];
x = axis[1] * vectors[3 * i + 2] - axis[2] * vectors[3 * i + 1];
y = axis[2] * vectors[3 * i] - axis[0] * vectors[3 * i + 2];
z = axis[0] * vectors[3 * i + 1] - axis[1] * vectors[3 * i];
}
}
return best;
}

private int nextUnlinked(int site, int partner, int bestSoFar) {
int best = bestSoFar;
for (int other : unlinked) {
if (other != site && other != partner && comesFirst(site, partner, other, best)) {
best = other;
}
}
return best;
}

private boolean comesFirst(int site, int partner, int other, int best) {
return other != best && (lift.isBeyond(site, partner, best, other) ^ frontier.isInside(best) ^ frontier.isInside(other));
}
}
