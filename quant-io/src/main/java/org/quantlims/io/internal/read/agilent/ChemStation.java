package org.quantlims.io.internal.read.agilent;

import java.util.regex.Pattern;

/** What the forms of a ChemStation report share. */
final class ChemStation {
    /** The peak types of a peak that was drawn, forced or split by hand. */
    static final Pattern MANUAL_TYPE = Pattern.compile("(?:M[MF]|F[MF]|R[MF]).*");

    private ChemStation() {}

    /** Returns a signal's detector, as in "DAD1 A", without the settings after it. */
    static String detector(String description) {
        int comma = description.indexOf(',');
        return (comma > 0 ? description.substring(0, comma) : description).strip();
    }
}
