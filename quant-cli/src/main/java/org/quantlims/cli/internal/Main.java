package org.quantlims.cli.internal;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinTask;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.command.UsageErrors;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.console.WindowsArguments;
import org.quantlims.cli.internal.install.Installation;
import org.quantlims.cli.internal.selftest.Program;
import org.quantlims.core.Quant;
import org.quantlims.core.QuantModule;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Picks the command, wires it, runs it, and turns whatever goes wrong into a message and an exit code. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        trimStartUp();
        Console console = Console.ofProcess();
        try {
            System.exit(run(console, WindowsArguments.mend(args)));
        } catch (QuantException e) {
            System.exit(Failures.report(e, console.err(), false));
        }
    }

    /** Turns off what the libraries would load and Quant does not use. */
    static void trimStartUp() {
        // Guice's generated classes also use an API that newer JDKs warn about.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    }

    /** Runs one command line, and returns its exit code. */
    public static int run(Console console, String... args) {
        return run(new RootCommand(), console, args);
    }

    /** A lab's own check would add flags that the reference cases do not expect. */
    private static int runWithoutPlugins(Console console, String... args) {
        RootCommand root = new RootCommand();
        root.withoutPlugins = true;
        return run(root, console, args);
    }

    private static int run(RootCommand root, Console console, String... args) {
        try {
            int code = execute(root, console, args);
            console.out().flush();
            return code;
        } catch (Exception | LinkageError | VirtualMachineError e) {
            return Failures.report(
                    e instanceof CommandLine.ParameterException usage ? UsageErrors.inLanguageOf(args, usage) : e,
                    console.err(),
                    root.verbose);
        }
    }

    private static int execute(RootCommand root, Console console, String... given) throws Exception {
        // LabKey starts a transform script with the path of its run properties, and perhaps arguments for other
        // scripts.
        String[] args =
                given.length > 0 && given[0].endsWith("runProperties.tsv") ? new String[] {"labkey", given[0]} : given;
        // Reading a command's annotations is slow, so only the one that is named is built.
        Subcommand named = args.length > 0 ? Subcommand.named(args[0]) : null;
        CommandLine line = named == null ? withAllCommands(root, console) : commandLine(root, console, named);
        CommandLine.ParseResult parsed = PathArguments.parse(line, args);
        if (CommandLine.printHelpIfRequested(parsed)) {
            line.getOut().flush();
            return ExitCode.DONE;
        }
        List<CommandLine> path = parsed.asCommandLineList();
        if (path.get(path.size() - 1).getCommand() instanceof Callable<?> command) {
            try {
                return (Integer) command.call();
            } catch (QuantException e) {
                CommandLine.Model.OptionSpec language =
                        path.get(path.size() - 1).getCommandSpec().findOption("--lang");
                throw language == null ? e : e.in(Locale.forLanguageTag(String.valueOf(language.<Object>getValue())));
            }
        }
        line.usage(console.err());
        return ExitCode.BAD_INPUT;
    }

    /** Returns the parser of all commands, for shell completion. */
    static CommandLine commandLine(Console console) {
        return withAllCommands(new RootCommand(), console);
    }

    private static CommandLine withAllCommands(RootCommand root, Console console) {
        CommandLine line = commandLine(root, console, Subcommand.values());
        line.getCommandSpec().usageMessage().commandListHeading("");
        // A lambda would keep picocli's own renderers out of the class archive.
        CommandLine.IHelpSectionRenderer byReader = new CommandLine.IHelpSectionRenderer() {
            @Override
            public String render(CommandLine.Help help) {
                return Subcommand.listByReader(help);
            }
        };
        line.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, byReader);
        return line;
    }

    private static CommandLine commandLine(RootCommand root, Console console, Subcommand... commands) {
        // Guice and picocli are both slow to start, so they start side by side.
        ForkJoinTask<Injector> injector = ForkJoinTask.adapt(() ->
                        Guice.createInjector(new QuantModule(root::pluginFolders), binder -> {
                            binder.bind(Console.class).toInstance(console);
                            binder.bind(Program.class).toInstance(Main::runWithoutPlugins);
                            binder.bind(Clock.class).toProvider(() -> Clock.system(ZoneId.systemDefault()));
                            binder.bind(Installation.class).toProvider(root::installation);
                        }))
                .fork();
        CommandLine line = new CommandLine(root, new CommandLine.IFactory() {
            @Override
            public <K> K create(Class<K> type) throws Exception {
                return type.isAnnotationPresent(Command.class)
                        ? injector.join().getInstance(type)
                        : CommandLine.defaultFactory().create(type);
            }
        });
        for (Subcommand command : commands) {
            line.addSubcommand(command.word(), command.type());
        }
        line.getCommandSpec().version("Quant " + Quant.version());
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8)));
    }
}
