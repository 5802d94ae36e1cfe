package org.headroom.text;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.Reader;
import java.io.StringReader;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.headroom.api.BadInputException;

/** A position in an XML document. The parser never sees a DOCTYPE, so it can load nothing. */
public final class XmlCursor {
  private static final Pattern PROLOG =
      Pattern.compile("\\s+|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^>\\[]*>", Pattern.DOTALL);

  private final XMLStreamReader reader;
  private final int linesAbove;
  private int depth;

  /** Reads the root element. */
  public interface Reading {
    void from(XmlCursor in) throws XMLStreamException;
  }

  /** Moves to the end of an element, and returns its text. */
  public interface ChildText {
    String from(XmlCursor in) throws XMLStreamException;
  }

  private XmlCursor(XMLStreamReader reader, int linesAbove) {
    this.reader = reader;
    this.linesAbove = linesAbove;
  }

  /** The root element's name without its prefix; empty if it has none. */
  public static String root(DecodedText text) {
    String head = text.head();
    Matcher name =
        Pattern.compile("<(?:[\\w.-]++:)?([\\w.-]+)")
            .matcher(head)
            .region(prolog(head).length(), head.length());
    return name.lookingAt() ? name.group(1) : "";
  }

  /** Starts on the root element, and puts the line before any error. */
  public static void read(DecodedText text, Reading reading) {
    String prolog = prolog(text.head());
    int linesAbove = (int) prolog.chars().filter(c -> c == '\n').count();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // From JDK 24 on, each &amp; counts towards these. With no DOCTYPE, no entity can expand.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    try {
      Reader characters = new StringReader(text.string().substring(prolog.length()));
      new XmlCursor(factory.createXMLStreamReader(characters), linesAbove).document(reading);
    } catch (XMLStreamException e) {
      int line =
          linesAbove + (e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()));
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw new BadInputException(
          "line %s: this is not valid XML (%s); mend it there, and check that the file is whole"
              .formatted(line, cause),
          e);
    }
  }

  /** Moves to the next child of the element that is open; at that element's end, returns false. */
  public boolean nextChild() throws XMLStreamException {
    int event;
    do {
      event = next();
    } while (event != START_ELEMENT && event != END_ELEMENT);
    return event == START_ELEMENT;
  }

  public String name() {
    return reader.getLocalName();
  }

  public int line() {
    return linesAbove + reader.getLocation().getLineNumber();
  }

  /** The attribute; empty if it is not there. */
  public String optional(String attribute) {
    return Objects.requireNonNullElse(reader.getAttributeValue(null, attribute), "");
  }

  public String required(String attribute) {
    if (optional(attribute).isBlank()) {
      throw new BadInputException("<" + name() + "> has no '" + attribute + "'; add it");
    }
    return Ids.require(optional(attribute));
  }

  /** Moves to this element's end, and returns all the text in it. */
  public String text() throws XMLStreamException {
    return Ids.trim(text(XmlCursor::text));
  }

  /** As {@link #text()}, but each child is left to this reading, which gives its text. */
  public String text(ChildText child) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int event = next(); event != END_ELEMENT; event = next()) {
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(reader.getText());
      } else if (event == START_ELEMENT) {
        text.append(child.from(this));
      }
    }
    return text.toString();
  }

  public void forEachAttribute(BiConsumer<String, String> visitor) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      visitor.accept(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
  }

  /** Moves to this element's end. */
  public void skip() throws XMLStreamException {
    for (int outside = depth - 1; depth > outside; ) {
      next();
    }
  }

  private void document(Reading reading) throws XMLStreamException {
    try {
      nextChild();
      reading.from(this);
      while (reader.hasNext()) {
        reader.next();
      }
    } catch (BadInputException e) {
      throw e.at("line " + line());
    }
  }

  private int next() throws XMLStreamException {
    int event = reader.next();
    depth += event == START_ELEMENT ? 1 : event == END_ELEMENT ? -1 : 0;
    FileLimits.requireDepth(depth);
    return event;
  }

  private static String prolog(String head) {
    Matcher part = PROLOG.matcher(head);
    int end = 0;
    while (part.region(end, head.length()).lookingAt()) {
      end = part.end();
    }
    if (head.startsWith("<!DOCTYPE", end)) {
      throw new BadInputException(
          "its DOCTYPE declares entities or other markup, which are never read; remove it and write the values out");
    }
    return head.substring(0, end);
  }
}
