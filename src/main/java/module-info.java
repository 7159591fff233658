/** Soil carbon and greenhouse gas maps. Only {@code ecosse.api} is supported, and only it is exported. */
module ecosse {
    requires static jdk.incubator.vector;
    requires static org.jspecify;
    requires aircompressor;
    requires ch.randelshofer.fastdoubleparser;
    requires com.google.gson;
    requires hipparchus.core;
    requires hipparchus.optim;
    requires hipparchus.stat;
    requires info.picocli;
    requires org.apache.commons.csv;
    requires org.dhatim.fastexcel;
    requires io.jhdf;
    requires java.desktop;
    requires java.logging;
    requires java.sql;
    requires java.xml;
    requires org.locationtech.jts;
    requires org.tomlj;
    requires org.xerial.sqlitejdbc;
    requires proj4j;
    requires tiff;

    exports ecosse.api;

    opens ecosse.cli to
            info.picocli;
    opens ecosse.io to
            com.google.gson;
    opens ecosse.io.store to
            com.google.gson;
    opens ecosse.run.scenario to
            com.google.gson;
    opens ecosse.results to
            com.google.gson;
    opens ecosse.landscape to
            com.google.gson;
    opens ecosse.landscape.flows to
            com.google.gson;
    opens ecosse.landscape.parcels to
            com.google.gson;
    opens ecosse.landscape.policy to
            com.google.gson;
    opens ecosse.run.draws to
            com.google.gson;
    opens ecosse.output.report to
            com.google.gson;
    opens ecosse.model.soil to
            com.google.gson;
}
