package ecosse.output.maps;

import ecosse.io.gis.Crs;
import ecosse.io.gis.CrsText;
import ecosse.io.gis.Sqlite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/** Writes layers of polygons as a GeoPackage of version 1.2. */
public final class GeoPackageWriter {

    private static final List<String> SCHEMA = List.of(
            "PRAGMA application_id = 1196444487",
            "PRAGMA user_version = 10200",
            "CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,"
                    + " organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)",
            "CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',"
                    + " last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')), min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,"
                    + " srs_id INTEGER, FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id))",
            "CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE, column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL,"
                    + " z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name), FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name),"
                    + " FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id))",
            "CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL,"
                    + " CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))",
            "CREATE TABLE gpkg_data_columns (table_name TEXT NOT NULL, column_name TEXT NOT NULL, name TEXT, title TEXT, description TEXT, mime_type TEXT,"
                    + " constraint_name TEXT, CONSTRAINT pk_gdc PRIMARY KEY (table_name, column_name), CONSTRAINT gdc_tn UNIQUE (table_name, name))",
            "CREATE TABLE gpkg_data_column_constraints (constraint_name TEXT NOT NULL, constraint_type TEXT NOT NULL, value TEXT, min NUMERIC, min_is_inclusive BOOLEAN,"
                    + " max NUMERIC, max_is_inclusive BOOLEAN, description TEXT, CONSTRAINT gdcc_ntv UNIQUE (constraint_name, constraint_type, value))",
            "INSERT INTO gpkg_extensions SELECT column1, NULL, 'gpkg_schema', 'http://www.geopackage.org/spec120/#extension_schema', 'read-write'"
                    + " FROM (VALUES ('gpkg_data_columns'), ('gpkg_data_column_constraints'))",
            // A QGIS that is too old to read those names takes them from a default style.
            "CREATE TABLE layer_styles (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT, f_table_schema TEXT, f_table_name TEXT, f_geometry_column TEXT,"
                    + " styleName TEXT, styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT, owner TEXT, ui TEXT, update_time DATETIME)");
    /** A true date would make equal runs give different bytes. */
    private static final String LAST_CHANGE = "2000-01-01T00:00:00.000Z";

    private final Connection database;
    private final int system;

    private GeoPackageWriter(Connection database, Crs crs) {
        this.database = database;
        system = crs.epsgCode();
    }

    public static void write(List<GeoPackageTable> tables, Crs crs, Path file, Path scratch) throws IOException {
        try (Connection database = Sqlite.open(file, false, scratch)) {
            GeoPackageWriter writer = new GeoPackageWriter(database, crs);
            for (String statement : SCHEMA) {
                writer.execute(statement);
            }
            database.setAutoCommit(false);
            String addSystem = "INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)";
            writer.execute(addSystem, "Undefined Cartesian", -1, "NONE", -1, "undefined");
            writer.execute(addSystem, "Undefined geographic", 0, "NONE", 0, "undefined");
            writer.execute(addSystem, "WGS 84", 4326, "EPSG", 4326, CrsText.WGS84);
            writer.execute(
                    addSystem,
                    crs.name(),
                    crs.epsgCode(),
                    "EPSG",
                    crs.epsgCode(),
                    CrsText.toWkt(crs).orElse("undefined"));
            for (GeoPackageTable table : tables) {
                writer.add(table);
            }
            writer.execute(
                    "INSERT INTO gpkg_contents (table_name, data_type, identifier, last_change) VALUES ('layer_styles', 'attributes', 'layer_styles', ?)",
                    LAST_CHANGE);
            database.commit();
        } catch (SQLException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    private void add(GeoPackageTable table) throws SQLException {
        String name = table.name();
        String shape = table.outlined() ? "MULTIPOLYGON" : "POLYGON";
        Envelope extent = table.extent();
        execute("CREATE TABLE " + name + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom " + shape
                + table.fields().stream()
                        .map(field -> ", " + Sqlite.quoted(field.name()) + " " + field.type())
                        .collect(Collectors.joining())
                + ")");
        execute(
                "INSERT INTO gpkg_contents VALUES (?, 'features', ?, ?, ?, ?, ?, ?, ?, ?)",
                name,
                name,
                table.description(),
                LAST_CHANGE,
                extent.getMinX(),
                extent.getMinY(),
                extent.getMaxX(),
                extent.getMaxY(),
                system);
        execute("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", name, shape, system);
        for (GeoPackageTable.Field field : table.fields()) {
            execute(
                    "INSERT OR IGNORE INTO gpkg_data_columns (table_name, column_name, name, title) VALUES (?, ?, ?, ?)",
                    name,
                    field.name(),
                    field.alias(),
                    field.alias());
        }
        execute(
                "INSERT INTO layer_styles VALUES (NULL, '', '', ?, 'geom', ?, ?, '', 1, '', '', NULL, ?)",
                name,
                name,
                table.outlined()
                        ? QgisStyle.file(
                                "Symbology|Labeling|Fields",
                                QgisStyle.outlines(table.fields().get(0).name()) + QgisStyle.aliases(table.fields()))
                        : QgisStyle.file("Fields", QgisStyle.aliases(table.fields())),
                LAST_CHANGE);
        try (PreparedStatement insert = database.prepareStatement("INSERT INTO " + name + " VALUES (NULL"
                + ", ?".repeat(1 + table.fields().size()) + ")")) {
            table.rows().forEach((area, values) -> insert(insert, area, values));
        }
    }

    private void insert(PreparedStatement insert, Geometry area, List<?> values) {
        byte[] shape = new WKBWriter().write(area);
        try {
            // The header is "GP", version 0, flags for big-endian with no envelope, and the coordinate system.
            insert.setBytes(
                    1,
                    ByteBuffer.allocate(8 + shape.length)
                            .put(new byte[] {'G', 'P', 0, 0})
                            .putInt(system)
                            .put(shape)
                            .array());
            int field = 2;
            for (Object value : values) {
                insert.setObject(field++, value instanceof Double number && number.isNaN() ? null : value);
            }
            insert.executeUpdate();
        } catch (SQLException failure) {
            throw new UncheckedIOException(new IOException(failure.getMessage(), failure));
        }
    }

    private void execute(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int index = 0; index < values.length; index++) {
                statement.setObject(index + 1, values[index]);
            }
            statement.execute();
        }
    }
}
