package io.groundswell.serdes.mapping;

/** Which comes first in a date such as 03/04/2022 or 03/04/22. */
public enum DateOrder {
    DMY,
    MDY,
    /** Only dates with a year of two digits need this. */
    YMD
}
