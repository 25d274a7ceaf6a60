package org.chordale.internal.exact;

/**
 * The space beyond the plane of three lifted sites, for ruling out whole boxes of sites at once. It errs only by
 * failing to rule one out. One thread's scratch space.
 */
public interface Reach {
    /** Rules out nothing. */
    Reach EVERYWHERE = new Reach() {
        @Override
        public void set(int a, int b, int c) {}

        @Override
        public boolean mayMeet(double[] boxes, int box, int lightest, int heaviest) {
            return true;
        }
    };

    /** Makes this the space beyond a, b, c, in the sense of {@link Lift#isBeyond}. */
    void set(int a, int b, int c);

    /**
     * False only if no site in a box is beyond or on the plane.
     *
     * @param box where the box's least and then its greatest coordinates start in the array
     * @param lightest a site whose weight is no greater than any in the box
     * @param heaviest a site whose weight is no less than any in the box
     */
    boolean mayMeet(double[] boxes, int box, int lightest, int heaviest);
}
