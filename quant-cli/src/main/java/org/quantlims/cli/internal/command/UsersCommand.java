package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.console.WindowsConsole;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.StateFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The accounts of the workbench. All of it works while the service runs. */
@Command(
        name = "users",
        description = "Add, remove or list the users of the workbench, or change a role.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            UsersCommand.Add.class,
            UsersCommand.SetRole.class,
            UsersCommand.Remove.class,
            UsersCommand.ListUsers.class
        },
        footer = {"", "Examples:", "  quant users add service.yaml analyst", "  quant users list service.yaml"})
public final class UsersCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        throw new ParameterException(requireNonNull(spec).commandLine(), "Name one of add, role, remove, list");
    }

    abstract static class OnAccounts implements Callable<Integer> {
        final StateCommand.Tools tools;

        @Parameters(index = "0", paramLabel = "CONFIG", description = "The service's configuration.")
        private @Nullable Path file;

        OnAccounts(StateCommand.Tools tools) {
            this.tools = tools;
        }

        @Override
        public Integer call() throws IOException {
            ServiceConfig config = tools.opener().load(requireNonNull(file));
            try (OpenService service = tools.opener().forReading(config)) {
                look(service.get(Accounts.class), config);
            }
            change(config);
            if (config.review() == null) {
                tools.console()
                        .err()
                        .println(
                                "quant: The workbench is off. To turn it on, add \"review: {port: 8750}\" to the configuration.");
            }
            return ExitCode.DONE;
        }

        /** Does all that needs no change, so that a command which is refused makes no state. */
        abstract void look(Accounts accounts, ServiceConfig config) throws IOException;

        void change(ServiceConfig config) throws IOException {}
    }

    abstract static class ChangesAccounts extends OnAccounts {
        ChangesAccounts(StateCommand.Tools tools) {
            super(tools);
        }

        @Override
        void change(ServiceConfig config) throws IOException {
            try (OpenService service = tools.opener().forWriting(config)) {
                run(service.get(Accounts.class));
            }
        }

        abstract void run(Accounts accounts) throws IOException;
    }

    @Command(
            name = "add",
            description = "Add a user. The password is asked for, or is the first line of standard input.")
    static final class Add extends ChangesAccounts {
        private String password = "";

        @Parameters(
                index = "1",
                paramLabel = "NAME",
                description = "The name to log in with, which the journal records.")
        private String name = "";

        @Option(
                names = "--role",
                paramLabel = "ROLE",
                description =
                        "viewer, analyst, approver or admin; by default the role that the name had before, or else approver.")
        private @Nullable UserRole role;

        @Inject
        Add(StateCommand.Tools tools) {
            super(tools);
        }

        @Override
        void look(Accounts accounts, ServiceConfig config) throws IOException {
            new StateFolder(config.state()).checkOwner();
            accounts.checkNew(name);
            password = password();
            Accounts.checkPassword(password);
        }

        @Override
        void run(Accounts accounts) throws IOException {
            accounts.add(name, password, role, StateCommand.person());
            tools.console()
                    .print(name + " can log in, as " + accounts.roleOf(name).key() + ".\n");
        }

        @SuppressWarnings("SystemConsoleNull") // From Java 22 on there may be a console even for a pipe.
        private String password() throws IOException {
            java.io.Console terminal = System.console();
            if (terminal == null || (Runtime.version().feature() >= 22 && !isTerminal(terminal))) {
                return firstLine(System.in);
            }
            char[] typed = terminal.charset().newEncoder().canEncode(name)
                    ? terminal.readPassword("Password for %s: ", name)
                    : terminal.readPassword("Password: ");
            if (typed == null || !Arrays.equals(typed, terminal.readPassword("Once more: "))) {
                throw QuantException.input("the password", "it was not typed the same twice", "Try again");
            }
            String password = new String(typed);
            if (WindowsConsole.mayHaveLostLetters(password, terminal.charset())) {
                throw QuantException.input(
                        "the password",
                        "this window turns letters that its code page lacks into \"?\" or drops them, and may have done so",
                        "Type one without \"?\" and such letters. It can be changed in the browser");
            }
            return password;
        }

        private static boolean isTerminal(java.io.Console console) {
            try {
                return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("Java 22 and later have this method", e);
            }
        }

        /** Stops after more than any password has, since the input may never end. */
        private static String firstLine(InputStream in) throws IOException {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int next = in.read();
                    next >= 0 && next != '\n' && line.size() <= 4 * Accounts.LONGEST_PASSWORD;
                    next = in.read()) {
                line.write(next);
            }
            return line.toString(StandardCharsets.UTF_8).replaceAll("^\\uFEFF|\\r$", "");
        }
    }

    @Command(name = "role", description = "Give a user another role, which holds at once.")
    static final class SetRole extends ChangesAccounts {
        @Parameters(index = "1", paramLabel = "NAME", description = "The user.")
        private String name = "";

        @Parameters(index = "2", paramLabel = "ROLE", description = "viewer, analyst, approver or admin.")
        private UserRole role = UserRole.VIEWER;

        @Inject
        SetRole(StateCommand.Tools tools) {
            super(tools);
        }

        @Override
        void look(Accounts accounts, ServiceConfig config) throws IOException {
            accounts.existing(name);
        }

        @Override
        void run(Accounts accounts) throws IOException {
            accounts.setRole(name, role, StateCommand.person());
            tools.console().print(Printable.of(name) + " is now " + role.key() + ".\n");
        }
    }

    @Command(
            name = "remove",
            description = "Remove a user, who is logged out at once. The journal keeps their decisions.")
    static final class Remove extends ChangesAccounts {
        @Parameters(index = "1", paramLabel = "NAME", description = "The user.")
        private String name = "";

        @Inject
        Remove(StateCommand.Tools tools) {
            super(tools);
        }

        @Override
        void look(Accounts accounts, ServiceConfig config) throws IOException {
            accounts.existing(name);
        }

        @Override
        void run(Accounts accounts) throws IOException {
            accounts.remove(name, StateCommand.person());
            tools.console().print(Printable.of(name) + " is removed.\n");
        }
    }

    @Command(name = "list", description = "List the users, one a line.")
    static final class ListUsers extends OnAccounts {
        @Inject
        ListUsers(StateCommand.Tools tools) {
            super(tools);
        }

        @Override
        void look(Accounts accounts, ServiceConfig config) throws IOException {
            List<String> names = accounts.names();
            for (String name : names) {
                tools.console().print(name + "\n");
            }
            if (names.isEmpty()) {
                tools.console().err().println("There are no users.");
            }
        }
    }
}
