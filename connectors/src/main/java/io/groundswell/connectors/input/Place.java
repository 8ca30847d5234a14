package io.groundswell.connectors.input;

/**
 * The file and line that an event came from.
 *
 * @param line counting from 1, or 0 for the file as a whole
 * @param inRows whether the file has rows and no lines, as a sheet of a workbook does
 */
public record Place(String file, long line, boolean inRows) {
    public Place(String file, long line) {
        this(file, line, false);
    }

    /** Another line of the same file. */
    Place at(long other) {
        return new Place(file, other, inRows);
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + (inRows ? ", row " : ", line ") + line;
    }
}
