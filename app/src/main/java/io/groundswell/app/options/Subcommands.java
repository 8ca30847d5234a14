package io.groundswell.app.options;

import java.util.List;
import picocli.CommandLine.Command;

/** Picks the subcommands that a command line needs. Picocli reads the options of each by reflection, which is slow. */
public final class Subcommands {
    private Subcommands() {}

    /** The subcommand that the first argument names. If it names none, all are needed, for help and for suggestions. */
    public static List<Class<?>> neededFor(List<String> args, List<Class<?>> all) {
        for (Class<?> command : all) {
            if (!args.isEmpty() && command.getAnnotation(Command.class).name().equals(args.get(0))) {
                return List.of(command);
            }
        }
        return all;
    }
}
