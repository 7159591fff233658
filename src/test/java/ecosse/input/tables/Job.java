package ecosse.input.tables;

import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The commands that read tables. Between them they read every table that a user can give. */
enum Job {
    RUN("run", """
            format = 1
            reporting_depth_cm = 100
            start_year = 2040
            end_year = 2042
            outputs = ['1km']
            parcels = '{parcels}'
            changes = '{changes}'
            water_tables = '{water}'
            peat_conditions = '{conditions}'
            uk_factors = '{uk}'
            tree_events = '{events}'
            inventory = { factors = '{factors}', official = '{official}' }
            forest = { ages = '{ages}' }
            inputs = { grid = '{grid}', land_use = '{landuse}', soils = ['{soil_arable}', '{soil_grassland}', '{soil_forestry}', '{soil_semi_natural}'] }
            [[scenario]]
            name = 'x'
            climate = { baseline = [1981, 2000], table = '{regional}', co2 = '{co2}' }
            policy = [{ action = 'plant', species = 'oak', hectares = 5, years = [2040, 2040], growth = '{growth}' }]
            """),
    OLDER_RUN("run", """
            format = 1
            reporting_depth_cm = 30
            decades = 1
            outputs = ['1km', 'climate']
            inputs = { grid = 'grid.csv', land_use = 'landuse.csv', soils = '{soil_codes}', future = '{future}' }
            """),
    JULES_RUN("run", """
            format = 1
            reporting_depth_cm = 30
            decades = 1
            outputs = ['1km', 'climate']
            inputs = { grid = 'grid.csv', land_use = 'landuse.csv', soils = 'soil_codes.csv', future = ['{future_rain}', '{future_temperature}', '{future_npp}'] }
            """),
    PREPARE("prepare", """
            [soil]
            raster = 'series.tif'
            wetness = '{wetness}'
            [soil.horizons]
            table = '{horizons}'
            columns = { series = 'profile', top = 'from_cm', bottom = 'to_cm', carbon = 'oc', clay = 'clay', ph = 'ph', bulk_density = 'bd' }
            units = { carbon = '%' }
            [land_cover]
            raster = 'cover_2005.tif'
            classes = '{legend}'
            [change]
            table = '{national}'
            first_year = 2005
            decades = 1
            [climate]
            rain = [110, 90, 90, 70, 70, 70, 80, 90, 100, 120, 120, 120]
            temperature = [3, 3, 5, 7, 10, 13, 15, 14, 12, 9, 6, 4]
            """),
    EVALUATE("evaluate", """
            format = 2
            site_tables = '{sites}'
            measurements = '{measurements}'
            [place.loam]
            latitude = 54
            annual_rain_mm = 840
            mean_temperature_celsius = 9
            depth_cm = 30
            clay_percent = 20
            silt_percent = 40
            ph = 6.5
            bulk_density = 1.2
            profile_depth_cm = 60
            subsoil_carbon_t_ha = 30
            """),
    ROTHC("rothc", ""),
    SITE("site", "");

    private final String command;
    private final String settings;

    Job(String command, String settings) {
        this.command = command;
        this.settings = settings;
    }

    /** Writes whatever else the command needs. */
    List<Table> tables(Path folder, Random random) {
        RandomTables tables = new RandomTables(folder, random);
        return switch (this) {
            case RUN -> tables.ofRun();
            case OLDER_RUN -> tables.ofOlderRun();
            case JULES_RUN -> tables.ofJulesRun();
            case PREPARE -> tables.ofPreparation();
            case EVALUATE -> tables.ofSuite();
            case ROTHC -> tables.ofRothc();
            case SITE -> tables.ofSite();
        };
    }

    /** The files are by the names of their tables. */
    Cli run(Path folder, Map<String, Path> files, Path out) {
        Path file = Text.write(
                folder.resolve("settings.toml"),
                Pattern.compile("\\{(\\w+)}")
                        .matcher(settings)
                        .replaceAll(name -> Matcher.quoteReplacement(
                                files.get(name.group(1)).toString())));
        return switch (this) {
            case EVALUATE -> Cli.call(command, file, "--parameters", "default", "--out", out);
            case ROTHC ->
                Cli.call(
                        command,
                        "sample-grids/rothc/RothC_input.dat",
                        "--measured",
                        files.get("measured"),
                        "--out",
                        out);
            case SITE ->
                Cli.call(
                        command,
                        Text.write(
                                folder.resolve("site.txt"),
                                Text.read(folder.resolve("input.txt"))
                                        .replace(
                                                "mild-year.txt",
                                                files.get("weather").toString())),
                        "--out",
                        out);
            default -> Cli.call(command, file, "--out", out);
        };
    }
}
