package org.chordale.internal.number;

/** A vector of the plane. */
public record AlgebraicVector(Algebraic x, Algebraic y) {
    public AlgebraicVector plus(AlgebraicVector other) {
        return new AlgebraicVector(x.plus(other.x), y.plus(other.y));
    }

    public AlgebraicVector minus(AlgebraicVector other) {
        return new AlgebraicVector(x.minus(other.x), y.minus(other.y));
    }

    public AlgebraicVector times(Algebraic factor) {
        return new AlgebraicVector(x.times(factor), y.times(factor));
    }

    public AlgebraicVector turnedLeft() {
        return new AlgebraicVector(y.negated(), x);
    }

    public Algebraic dot(AlgebraicVector other) {
        return x.times(other.x).plus(y.times(other.y));
    }

    public Algebraic cross(AlgebraicVector other) {
        return x.times(other.y).minus(y.times(other.x));
    }

    public Algebraic squaredLength() {
        return dot(this);
    }
}
