"""Numbers and arrays on their way to Java and back. Each array crosses in one copy."""

import operator
from typing import Any, Iterator, SupportsIndex

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._jvm import java

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]


def floats(name: str, given: ArrayLike) -> Floats:
    """What a user gave as an array of real numbers. A masked entry is NaN."""
    try:
        if np.iscomplexobj(given):
            raise TypeError("they are complex")
        if isinstance(given, np.ma.MaskedArray):
            return np.where(given.mask, np.nan, np.asarray(given, dtype=np.float64))
        return np.asarray(given, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be an array of real numbers: {error}") from None


def each(name: str, given: ArrayLike, count: int) -> Floats:
    """A number for each of some things. A single number stands for all."""
    values = floats(name, given)
    if values.shape not in ((), (count,)):
        raise ValueError(f"{name} must be {count} numbers, but has the shape {values.shape}")
    return np.broadcast_to(values, count)


def positive(name: str, given: float, or_zero: bool = False) -> float:
    """One finite number above 0."""
    number = floats(name, given)
    if number.shape != () or not np.isfinite(number) or number < 0 or (number == 0 and not or_zero):
        raise ValueError(f"{name} must be one number {'of 0 or more' if or_zero else 'above 0'}, but is {given!r}")
    return float(number)


def whole(name: str, given: SupportsIndex) -> int:
    try:
        number = operator.index(given)
    except TypeError:
        raise ValueError(f"{name} must be a whole number, but is {given!r}") from None
    if abs(number) >= 2**31:
        raise ValueError(f"{name} is out of range: {number}")
    return number


def thread_count(threads: int | None) -> int:
    if threads is None:
        return int(jpype.JClass("java.lang.Runtime").getRuntime().availableProcessors())
    return whole("threads", threads)


def constant(name: str, enum: str, given: str) -> Any:
    """The constant of a Java enum that a user has named."""
    choices = {str(choice.name()).lower(): choice for choice in java(enum).values()}
    if str(given).lower() not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, but is {given!r}")
    return choices[str(given).lower()]


def _to_java(kind: Any, values: NDArray[Any]) -> Any:
    flat = np.ascontiguousarray(values).ravel()
    return jpype.JArray(kind)(flat if flat.size else 0)


def to_doubles(values: ArrayLike) -> Any:
    return _to_java(jpype.JDouble, np.asarray(values, dtype=np.float64))


def to_ints(values: ArrayLike) -> Any:
    return _to_java(jpype.JInt, np.asarray(values, dtype=np.int32))


def to_bytes(values: bytes) -> Any:
    return _to_java(jpype.JByte, np.frombuffer(values, dtype=np.int8))


def from_doubles(array: Any) -> Floats:
    return np.array(memoryview(array) if len(array) else (), dtype=np.float64)


def from_ints(array: Any) -> Ints:
    return np.array(memoryview(array) if len(array) else (), dtype=np.int32)


def from_bytes(array: Any) -> bytes:
    return bytes(memoryview(array)) if len(array) else b""


def split(values: Any, offsets: Ints) -> Iterator[Any]:
    """The slices of a list or of bytes between the offsets."""
    bounds = offsets.tolist()
    return map(values.__getitem__, map(slice, bounds, bounds[1:]))
