package org.quantlims.ci.fhir;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.jpa.provider.JpaSystemProvider;
import ca.uhn.fhir.jpa.search.DatabaseBackedPagingProvider;
import ca.uhn.fhir.rest.server.RestfulServer;
import ca.uhn.fhir.rest.server.provider.ResourceProviderFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.server.Server;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** Serves HAPI FHIR's JPA server on loopback, with no login, until the process is ended. */
public final class FhirServer {
    /** Small, so that a few orders already need several pages, whatever a client asks for. */
    private static final int PAGE_SIZE = 10;

    private FhirServer() {}

    /** Takes the port, or 0 for a free one, and prints the base URL once requests are answered. */
    public static void main(String[] args) throws Exception {
        var servlet = new ServletHolder(fhir(new AnnotationConfigApplicationContext(Storage.class)));
        servlet.setInitOrder(0);
        var context = new ServletContextHandler();
        context.addServlet(servlet, "/fhir/*");

        var loopback = InetAddress.getLoopbackAddress();
        var server = new Server(new InetSocketAddress(loopback, Integer.parseInt(args[0])));
        server.setHandler(context);
        server.start();
        System.out.println(
                "http://" + loopback.getHostAddress() + ":" + server.getURI().getPort() + "/fhir");
        server.join();
    }

    private static RestfulServer fhir(ApplicationContext storage) {
        var paging = storage.getBean(DatabaseBackedPagingProvider.class);
        paging.setDefaultPageSize(PAGE_SIZE);
        paging.setMaximumPageSize(PAGE_SIZE);

        var fhir = new RestfulServer(storage.getBean(FhirContext.class));
        fhir.registerProviders(storage.getBean(ResourceProviderFactory.class).createProviders());
        fhir.registerProvider(storage.getBean(JpaSystemProvider.class));
        fhir.setPagingProvider(paging);
        return fhir;
    }
}
