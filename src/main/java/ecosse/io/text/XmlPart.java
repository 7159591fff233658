package ecosse.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecosse.io.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One of the XML files in a workbook, read an element at a time. */
final class XmlPart implements AutoCloseable {
    /** How a workbook writes a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Path file;
    private final ZipFile zip;
    private final XMLStreamReader xml;

    XmlPart(Path file, String part) {
        this.file = file;
        zip = open(file);
        try {
            ZipEntry entry = zip.stream()
                    .filter(any -> any.getName().equalsIgnoreCase(part))
                    .findFirst()
                    .orElseThrow();
            XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
            factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            // Decoded here, as the parser would print its own complaint about a damaged byte.
            xml = factory.createXMLStreamReader(new InputStreamReader(
                    ByteSource.decoded(file, new BufferedInputStream(zip.getInputStream(entry))), UTF_8));
            if (entry.getSize() > LineReader.mostUnpackedBytes(file)) {
                throw new InputException(
                        file, "unpacks to more than the limit of " + LineReader.mostUnpackedBytes(file) + " bytes");
            }
        } catch (IOException | XMLStreamException | RuntimeException failure) {
            close();
            throw failure instanceof InputException known ? known : damaged(file);
        }
    }

    static void forEach(Path file, String part, Consumer<XmlPart> element) {
        try (XmlPart xml = new XmlPart(file, part)) {
            while (xml.nextWithin("")) {
                element.accept(xml);
            }
        }
    }

    static boolean exists(Path file, String part) {
        try (ZipFile zip = open(file)) {
            return zip.getEntry(part) != null;
        } catch (IOException failure) {
            throw InputException.unreadable(file, failure);
        }
    }

    private static ZipFile open(Path file) {
        try {
            return new ZipFile(file.toFile());
        } catch (ZipException notZip) {
            throw damaged(file);
        } catch (IOException failure) {
            throw InputException.unreadable(file, failure);
        }
    }

    static InputException damaged(Path file) {
        return new InputException(
                file, "cannot be read as a workbook. It may be damaged, locked with a password, or an older .xls file");
    }

    /** Moves to the start of the next element, unless the one that is named ends first. */
    boolean nextWithin(String parent) {
        try {
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    return true;
                } else if (event == XMLStreamConstants.END_ELEMENT && name().equals(parent)) {
                    break;
                }
            }
            return false;
        } catch (XMLStreamException failure) {
            throw damaged(file);
        }
    }

    String name() {
        return xml.getLocalName();
    }

    /** Empty if there is none. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    boolean flag(String name) {
        return attribute(name).matches("1|true");
    }

    String text() {
        try {
            String text = xml.getElementText();
            return !text.contains("_x")
                    ? text
                    : ESCAPE.matcher(text)
                            .replaceAll(found ->
                                    Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
        } catch (XMLStreamException failure) {
            throw damaged(file);
        }
    }

    /** Of an element whose text may be in several fonts. Any guide to pronouncing it is left out. */
    String richText() {
        String own = name();
        StringBuilder text = new StringBuilder();
        boolean guide = false;
        while (nextWithin(own)) {
            guide |= name().equals("rPh");
            if (name().equals("t") && !guide) {
                text.append(text());
            }
        }
        return text.toString();
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException failure) {
            throw InputException.unreadable(file, failure);
        }
    }
}
