package org.quantlims.cli.internal;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinTask;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.command.AuditCommand;
import org.quantlims.cli.internal.command.BackupCommand;
import org.quantlims.cli.internal.command.BatchesCommand;
import org.quantlims.cli.internal.command.BudgetCommand;
import org.quantlims.cli.internal.command.CompareCommand;
import org.quantlims.cli.internal.command.DoctorCommand;
import org.quantlims.cli.internal.command.InitCommand;
import org.quantlims.cli.internal.command.OpenCommand;
import org.quantlims.cli.internal.command.OutboxCommand;
import org.quantlims.cli.internal.command.PeaksCommand;
import org.quantlims.cli.internal.command.PlanCommand;
import org.quantlims.cli.internal.command.PluginsCommand;
import org.quantlims.cli.internal.command.RestoreCommand;
import org.quantlims.cli.internal.command.RunCommand;
import org.quantlims.cli.internal.command.ServiceCommand;
import org.quantlims.cli.internal.command.StatsCommand;
import org.quantlims.cli.internal.command.StatusCommand;
import org.quantlims.cli.internal.command.UsersCommand;
import org.quantlims.cli.internal.command.ValidateCommand;
import org.quantlims.cli.internal.command.VerifyCommand;
import org.quantlims.cli.internal.command.WatchCommand;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.console.WindowsArguments;
import org.quantlims.cli.internal.install.Installation;
import org.quantlims.cli.internal.labkey.LabKeyCommand;
import org.quantlims.cli.internal.selftest.Program;
import org.quantlims.cli.internal.selftest.SelftestCommand;
import org.quantlims.core.Quant;
import org.quantlims.core.QuantModule;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Picks the command, wires it, runs it, and turns whatever goes wrong into a message and an exit code. */
public final class Main {
    private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("open", OpenCommand.class);
        COMMANDS.put("run", RunCommand.class);
        COMMANDS.put("plan", PlanCommand.class);
        COMMANDS.put("stats", StatsCommand.class);
        COMMANDS.put("budget", BudgetCommand.class);
        COMMANDS.put("compare", CompareCommand.class);
        COMMANDS.put("validate", ValidateCommand.class);
        COMMANDS.put("peaks", PeaksCommand.class);
        COMMANDS.put("init", InitCommand.class);
        COMMANDS.put("verify", VerifyCommand.class);
        COMMANDS.put("selftest", SelftestCommand.class);
        COMMANDS.put("plugins", PluginsCommand.class);
        COMMANDS.put("doctor", DoctorCommand.class);
        COMMANDS.put("watch", WatchCommand.class);
        COMMANDS.put("status", StatusCommand.class);
        COMMANDS.put("batches", BatchesCommand.class);
        COMMANDS.put("outbox", OutboxCommand.class);
        COMMANDS.put("audit", AuditCommand.class);
        COMMANDS.put("users", UsersCommand.class);
        COMMANDS.put("backup", BackupCommand.class);
        COMMANDS.put("restore", RestoreCommand.class);
        COMMANDS.put("service", ServiceCommand.class);
        COMMANDS.put("labkey", LabKeyCommand.class);
    }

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
            return Failures.report(e, console.err(), root.verbose);
        }
    }

    private static int execute(RootCommand root, Console console, String... given) throws Exception {
        // LabKey starts a transform script with the path of its run properties, and perhaps arguments for other
        // scripts.
        String[] args =
                given.length > 0 && given[0].endsWith("runProperties.tsv") ? new String[] {"labkey", given[0]} : given;
        // Reading a command's annotations is slow, so only the one that is named is built.
        Set<String> names = args.length > 0 && COMMANDS.containsKey(args[0]) ? Set.of(args[0]) : COMMANDS.keySet();
        CommandLine line = commandLine(root, console, names);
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
        return commandLine(new RootCommand(), console, COMMANDS.keySet());
    }

    private static CommandLine commandLine(RootCommand root, Console console, Set<String> names) {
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
        names.forEach(name -> line.addSubcommand(name, COMMANDS.get(name)));
        line.getCommandSpec().version("Quant " + Quant.version());
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8)));
    }
}
