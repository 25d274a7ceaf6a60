package org.chordale.io.sites;

/** The type of an attribute. Booleans are spelled true and false, and dates as in ISO 8601. */
public enum FieldType {
    UNKNOWN,
    TEXT,
    INTEGER,
    REAL,
    BOOLEAN,
    DATE,
    DATETIME
}
