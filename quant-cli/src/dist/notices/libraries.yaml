# Every library in quant.jar. The build fails on a jar that is not here, and on an entry whose jar has gone.
# It copies each jar's own LICENSE and NOTICE files, so "notice" holds only what the jar leaves out.
# "licence" names a file of licences/. Where there is a choice, it is the one under which Quant passes the library on.
# A jar that "contains" other people's work is named with its version, so that an upgrade has that list checked again.
- name: Aalto XML
  home: https://github.com/FasterXML/aalto-xml
  licence: Apache-2.0
  jars: [com.fasterxml:aalto-xml]
- name: AOP Alliance
  home: https://aopalliance.sourceforge.net
  licence: Public-Domain
  jars: [aopalliance:aopalliance]
- name: Apache Commons
  home: https://commons.apache.org
  licence: Apache-2.0
  jars:
    - commons-codec:commons-codec
    - commons-io:commons-io
    - commons-logging:commons-logging
    - org.apache.commons:commons-collections4
    - org.apache.commons:commons-compress
    - org.apache.commons:commons-lang3
    - org.apache.commons:commons-math3
- name: Apache Log4j
  home: https://logging.apache.org/log4j
  licence: Apache-2.0
  jars: [org.apache.logging.log4j:log4j-api, org.apache.logging.log4j:log4j-to-slf4j]
- name: Apache PDFBox
  home: https://pdfbox.apache.org
  licence: Apache-2.0
  jars: [org.apache.pdfbox:pdfbox:3.0.8, org.apache.pdfbox:pdfbox-io, org.apache.pdfbox:fontbox]
  contains:
    - name: Liberation Sans
      version: 2.1.5
      licence: OFL-1.1
      notice: |
        Digitized data copyright (c) 2010 Google Corporation with Reserved Font Arimo, Tinos and Cousine.
        Copyright (c) 2012 Red Hat, Inc. with Reserved Font Name Liberation.
- name: Apache POI
  home: https://poi.apache.org
  licence: Apache-2.0
  jars: [org.apache.poi:poi]
- name: Error Prone annotations
  home: https://errorprone.info
  licence: Apache-2.0
  jars: [com.google.errorprone:error_prone_annotations]
- name: fastexcel
  home: https://github.com/dhatim/fastexcel
  licence: Apache-2.0
  jars: [org.dhatim:fastexcel, org.dhatim:fastexcel-reader]
- name: GeantyRef
  home: https://github.com/leangen/geantyref
  licence: Apache-2.0
  jars: [io.leangen.geantyref:geantyref]
- name: Guava
  home: https://github.com/google/guava
  licence: Apache-2.0
  jars: [com.google.guava:guava:33.8.0-jre, com.google.guava:failureaccess, com.google.guava:listenablefuture]
  contains:
    - name: Public Suffix List
      licence: MPL-2.0
      notice: Its source is at https://publicsuffix.org/list/.
- name: Guice
  home: https://github.com/google/guice
  licence: Apache-2.0
  jars: [com.google.inject:guice:7.0.0]
  contains:
    - name: ASM
      version: "9.5"
      licence: BSD-3-Clause
      notice: Copyright (c) 2000-2011 INRIA, France Telecom. All rights reserved.
- name: HAPI HL7 v2
  home: https://github.com/hapifhir/hapi-hl7v2
  licence: MPL-1.1
  jars: [ca.uhn.hapi:hapi-base, ca.uhn.hapi:hapi-structures-v251]
  notice: |
    The Initial Developer of the Original Code is University Health Network. Copyright (C) 2001. All Rights Reserved.
    Quant has not changed HAPI. Its source code is available under the MPL 1.1 at the address above.
    Its authors also offer it under the GNU General Public License.
- name: htmx
  home: https://htmx.org
  licence: 0BSD
  jars: [org.webjars.npm:htmx.org]
- name: J2ObjC annotations
  home: https://github.com/google/j2objc
  licence: Apache-2.0
  jars: [com.google.j2objc:j2objc-annotations]
- name: Jackson
  home: https://github.com/FasterXML/jackson
  licence: Apache-2.0
  jars:
    - com.fasterxml.jackson.core:jackson-annotations
    - tools.jackson.core:jackson-core
    - tools.jackson.core:jackson-databind
    - tools.jackson.dataformat:jackson-dataformat-yaml
- name: Jakarta Dependency Injection
  home: https://github.com/jakartaee/inject
  licence: Apache-2.0
  jars: [jakarta.inject:jakarta.inject-api]
- name: Jdbi
  home: https://jdbi.org
  licence: Apache-2.0
  jars: [org.jdbi:jdbi3-core:3.55.0]
  contains:
    - name: ANTLR runtime
      version: 4.13.2
      licence: BSD-3-Clause
      notice: Copyright (c) 2012-2017 The ANTLR Project. All rights reserved.
- name: Jetty
  home: https://jetty.org
  licence: Apache-2.0
  jars:
    - org.eclipse.jetty:jetty-http
    - org.eclipse.jetty:jetty-io
    - org.eclipse.jetty:jetty-server
    - org.eclipse.jetty:jetty-util
  notice: |
    Copyright (c) 1995 Mort Bay Consulting Pty Ltd and others. Its authors also offer it under the EPL 2.0.
    UnixCrypt: Copyright 1996 Aki Yoshida, modified April 2001 by Iris Van den Broeke, Daniel Deville.
    It may be used, copied, changed and distributed without fee, if that notice appears in all copies.
- name: Joda-Time
  home: https://www.joda.org/joda-time
  licence: Apache-2.0
  jars: [joda-time:joda-time]
- name: JSpecify
  home: https://jspecify.dev
  licence: Apache-2.0
  jars: [org.jspecify:jspecify]
- name: jte
  home: https://jte.gg
  licence: Apache-2.0
  jars: [gg.jte:jte-runtime]
- name: Logback
  home: https://github.com/qos-ch/logback
  licence: EPL-2.0
  jars: [ch.qos.logback:logback-classic, ch.qos.logback:logback-core]
  notice: |
    Copyright (C) QOS.ch. All rights reserved.
    Quant has not changed Logback. Its source code is available under the EPL 2.0 at the address above.
    Its authors also offer it under the GNU Lesser General Public License 2.1.
- name: opczip
  home: https://github.com/rzymek/opczip
  licence: Apache-2.0
  jars: [com.github.rzymek:opczip]
- name: picocli
  home: https://picocli.info
  licence: Apache-2.0
  jars: [info.picocli:picocli]
- name: SLF4J
  home: https://www.slf4j.org
  licence: MIT
  jars: [org.slf4j:slf4j-api]
- name: SnakeYAML Engine
  home: https://bitbucket.org/snakeyaml/snakeyaml-engine
  licence: Apache-2.0
  jars: [org.snakeyaml:snakeyaml-engine]
- name: SparseBitSet
  home: https://github.com/brettwooldridge/SparseBitSet
  licence: Apache-2.0
  jars: [com.zaxxer:SparseBitSet]
- name: SQLite JDBC
  home: https://github.com/xerial/sqlite-jdbc
  licence: Apache-2.0
  jars: [org.xerial:sqlite-jdbc:3.54.1.0]
  notice: This product includes software developed by David Crawshaw.
  contains:
    - name: SQLite
      version: 3.54.1
      licence: blessing
      notice: It is native code for each system, and is in the public domain.
- name: Stax2 API
  home: https://github.com/FasterXML/stax2-api
  licence: BSD-2-Clause
  jars: [org.codehaus.woodstox:stax2-api]
  notice: Copyright (c) 2010- FasterXML.com. All rights reserved.
