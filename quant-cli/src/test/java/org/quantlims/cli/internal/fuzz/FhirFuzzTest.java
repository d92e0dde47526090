package org.quantlims.cli.internal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.order.OrderSource;
import org.quantlims.core.Plugins;
import org.quantlims.core.Quant;

/**
 * A damaged answer of a FHIR server gives orders, an answer to the delivery, or an IOException: never another exception. It takes
 * the properties of {@link FuzzTest}. The answers come from a server on loopback, with one damaged in each exchange.
 */
class FhirFuzzTest {
    private static final int MUTANTS = Integer.getInteger("quant.fuzz", 200);
    private static final Plugins PLUGINS = Quant.create().plugins();
    private static final String SEARCH = "{'resourceType':'Bundle','type':'searchset',\n";

    private final Mutator mutator = new Mutator(Long.getLong("quant.fuzz.seed", 1));
    private final List<String> answers = new CopyOnWriteArrayList<>();
    private final AtomicInteger asked = new AtomicInteger();
    private HttpServer server;
    private Settings settings;

    private interface Exchange {
        void run() throws IOException;
    }

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.getRequestBody().readAllBytes();
                exchange.getResponseHeaders().set("Connection", "close");
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write(answers.get(Math.min(asked.getAndIncrement(), answers.size() - 1))
                                .getBytes(ISO_8859_1));
            }
        });
        server.start();
        settings = Settings.of(
                Map.of("url", "http://127.0.0.1:" + server.getAddress().getPort() + "/fhir", "maxPages", 5),
                Path.of(""),
                key -> key);
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void orders() {
        OrderSource source = PLUGINS.orderSources().stream()
                .filter(factory -> factory.id().equals("fhir"))
                .findFirst()
                .orElseThrow()
                .create(settings);
        List<String> seeds = List.of(SEARCH + """
                'total':1,'entry':[{'resource':{'resourceType':'Specimen','id':'s1','status':'available',
                'accessionIdentifier':{'system':'urn:acc','value':'S1'},
                'subject':{'reference':'Patient/p1'},
                'request':[{'reference':'ServiceRequest/o1'}],
                'collection':{'collectedDateTime':'2026-03-02T08:30:00+01:00'}}}]}
                """, SEARCH + """
                'link':[{'relation':'next','url':'?page=2'}],
                'entry':[{'resource':{'resourceType':'ServiceRequest','id':'o1','status':'active','doNotPerform':false,
                'identifier':[{'value':'O-1'}],
                'code':{'coding':[{'system':'http://loinc.org','code':'2143-6'}]},
                'specimen':[{'reference':'Specimen/s1'}],
                'subject':{'reference':'Patient/p1'}}},
                {'resource':{'resourceType':'Patient','id':'p1','identifier':[{'use':'usual','value':'MRN1'}]}}]}
                """, SEARCH + "'total':1}");
        fuzz(
                seeds,
                () -> assertThat(source.fetch(Set.of("S1"))).allSatisfy(order -> {
                    assertThat(order.sample()).isEqualTo("S1");
                    assertThat(order.code()).isNotEmpty();
                }));
    }

    @Test
    void results() {
        Delivery delivery = PLUGINS.deliveries().stream()
                .filter(factory -> factory.id().equals("fhir"))
                .findFirst()
                .orElseThrow()
                .create(settings);
        Observation sent = Observation.builder("S1", "cortisol", "CORT", new BigDecimal("12.40"))
                .unit("ng/mL")
                .build();
        byte[] correction = delivery.prepare(
                "Q-1",
                OffsetDateTime.parse("2026-03-02T10:15+01:00"),
                List.of(Observation.builder("S1", "cortisol", "CORT", new BigDecimal("13"))
                        .unit("ng/mL")
                        .patient("MRN1")
                        .standing(Observation.Standing.CORRECTED)
                        .sentBefore(List.of(sent))
                        .build()));
        List<String> seeds = List.of(SEARCH + """
                'total':1,'entry':[{'resource':{'resourceType':'Observation','id':'1','meta':{'versionId':'2'},
                'identifier':[{'system':'urn:quant:result','value':'S1.CORT'}],
                'status':'final','subject':{'identifier':{'value':'MRN1'}},
                'note':[{'text':'phoned'}],'referenceRange':[{'low':{'value':5.0}}],
                'valueQuantity':{'value':12.40,'unit':'ng/mL','code':'ng/mL'}}}]}
                """, SEARCH + """
                'entry':[{'resource':{'resourceType':'DiagnosticReport','id':'2','meta':{'versionId':'1'},
                'identifier':[{'system':'urn:quant:result','value':'S1'}],
                'status':'final','subject':{'identifier':{'value':'MRN1'}},
                'result':[{'reference':'Observation/1'}]}}]}
                """, """
                {'resourceType':'Bundle','type':'transaction-response','entry':[
                {'response':{'status':'200 OK'},'resource':{'resourceType':'Observation','status':'corrected',
                'valueQuantity':{'value':13,'unit':'ng/mL'}}},
                {'response':{'status':'200 OK'}}]}
                """);
        fuzz(seeds, () -> {
            Answer answer = delivery.send("Q-1", correction);
            assertThat(answer.kind())
                    .isEqualTo(answer.conflicts().isEmpty() ? Answer.Kind.ACCEPTED : Answer.Kind.REFUSED);
        });
    }

    private void fuzz(List<String> seeds, Exchange exchange) {
        int unusable = 0;
        for (int i = 0; i < MUTANTS; i++) {
            answers.clear();
            seeds.forEach(seed -> answers.add(seed.replace('\'', '"')));
            int damaged = i % seeds.size();
            answers.set(damaged, mutator.toss() ? mutator.mutate(answers.get(damaged)) : retype(answers.get(damaged)));
            asked.set(0);
            try {
                exchange.run();
            } catch (IOException e) {
                assertThat(e)
                        .as(answers.get(damaged))
                        .hasMessageContaining("FHIR server")
                        .hasNoCause();
                unusable++;
            } catch (RuntimeException e) {
                throw new AssertionError(answers.get(damaged), e);
            }
        }
        assertThat(unusable).isBetween(1, MUTANTS - 1);
    }

    /** Replaces one value, quotation marks and all, so that the answer is often still JSON. */
    private String retype(String answer) {
        MatchResult value = mutator.any(Pattern.compile("(?<=\":)(\"[^\"]*\"|[\\w.]+|\\{[^{}]*})")
                .matcher(answer)
                .results()
                .toList());
        return answer.substring(0, value.start())
                + mutator.value(List.of(
                        "\"x\"", "\"Patient/p2\"", "\"entered-in-error\"", "\"+999999999-12-31T23:59:59-18:00\""))
                + answer.substring(value.end());
    }
}
