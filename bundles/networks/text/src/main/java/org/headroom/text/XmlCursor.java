package org.headroom.text;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.io.StringReader;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.headroom.api.BadInputException;

/** A position in an XML document. The parser never sees a DOCTYPE, so it can load nothing. */
public final class XmlCursor {
  private static final Pattern PROLOG =
      Pattern.compile("(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^>\\[]*+>)*+");

  private final XMLStreamReader reader;
  private int depth;

  private XmlCursor(XMLStreamReader reader) {
    this.reader = reader;
  }

  /** The root element's name without its prefix; empty if it has none. */
  public static String root(DecodedText text) {
    String body = text.head().substring(prolog(text.head()).length());
    Matcher name = Pattern.compile("<(?:[\\w.-]++:)?([\\w.-]+)").matcher(body);
    return name.lookingAt() ? name.group(1) : "";
  }

  /** Starts on the root element, and puts the line before any error. */
  public static void read(DecodedText text, Consumer<XmlCursor> reading) {
    String prolog = prolog(text.head());
    // The line breaks stay, so that errors name the right line.
    String xml = prolog.replaceAll("[^\\n]", "") + text.string().substring(prolog.length());
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // From JDK 24 on, each &amp; counts towards these. With no DOCTYPE, no entity can expand.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    try {
      new XmlCursor(factory.createXMLStreamReader(new StringReader(xml))).document(reading);
    } catch (XMLStreamException e) {
      throw invalid(e);
    }
  }

  /**
   * Moves to each child of this element and gives its name. What the loop leaves unread is skipped.
   */
  public Iterable<String> children() {
    int parent = depth;
    UnaryOperator<String> next = last -> nextChild(parent);
    return () -> Stream.iterate(nextChild(parent), name -> !name.isEmpty(), next).iterator();
  }

  private String nextChild(int parent) {
    while (depth >= parent) {
      if (next() == START_ELEMENT && depth == parent + 1) {
        return name();
      }
    }
    return "";
  }

  public String name() {
    return reader.getLocalName();
  }

  public int line() {
    return reader.getLocation().getLineNumber();
  }

  /** The attribute; empty if it is not there. */
  public String optional(String attribute) {
    return optional(attribute, "");
  }

  public String optional(String attribute, String otherwise) {
    String value = reader.getAttributeValue(null, attribute);
    return value == null || value.isEmpty() ? otherwise : value;
  }

  public String required(String attribute) {
    checkInput(!optional(attribute).isBlank(), "<%s> has no '%s'; add it", name(), attribute);
    return Ids.require(optional(attribute));
  }

  /** Moves to this element's end, and returns all the text in it. */
  public String text() {
    return Ids.trim(text(name -> text()));
  }

  /** As {@link #text()}, but each child is left to this reading, which gives its text. */
  public String text(UnaryOperator<String> child) {
    StringBuilder text = new StringBuilder();
    for (int event = next(); event != END_ELEMENT; event = next()) {
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(reader.getText());
      } else if (event == START_ELEMENT) {
        text.append(child.apply(name()));
      }
    }
    return text.toString();
  }

  public void forEachAttribute(BiConsumer<String, String> visitor) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      visitor.accept(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
  }

  private void document(Consumer<XmlCursor> reading) {
    try {
      nextChild(0);
      reading.accept(this);
      while (reader.getEventType() != XMLStreamConstants.END_DOCUMENT) {
        next();
      }
    } catch (BadInputException e) {
      throw e.getCause() instanceof XMLStreamException ? e : e.at("line " + line());
    }
  }

  private int next() {
    try {
      int event = reader.next();
      depth += event == START_ELEMENT ? 1 : event == END_ELEMENT ? -1 : 0;
      FileLimits.requireDepth(depth);
      return event;
    } catch (XMLStreamException e) {
      throw invalid(e);
    }
  }

  private static BadInputException invalid(XMLStreamException error) {
    int line = error.getLocation() == null ? 1 : Math.max(1, error.getLocation().getLineNumber());
    String cause = String.valueOf(error.getMessage()).replaceFirst("(?s).*Message: ", "");
    return new BadInputException(
        "line %s: this is not valid XML (%s); mend it there, and check that the file is whole"
            .formatted(line, cause),
        error);
  }

  private static String prolog(String head) {
    Matcher prolog = PROLOG.matcher(head);
    int end = prolog.lookingAt() ? prolog.end() : 0;
    checkInput(
        !head.startsWith("<!DOCTYPE", end),
        "its DOCTYPE declares entities or other markup, which are never read; remove it and write the values out");
    return head.substring(0, end);
  }
}
