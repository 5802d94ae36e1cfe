package org.headroom.text;

import static org.headroom.text.ErrorPhrases.badInput;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import org.headroom.api.BadInputException;

/** Says where in a JSON text something went wrong, in the user's terms. */
final class JsonErrors {
  private JsonErrors() {}

  /** Such as "line 4, links[1].capacity". */
  static String place(JsonParser parser) {
    StringBuilder path = new StringBuilder();
    for (var level = parser.getParsingContext(); level != null; level = level.getParent()) {
      if (level.inArray() && level.hasCurrentIndex()) {
        path.insert(0, "[" + level.getCurrentIndex() + "]");
      } else if (level.hasCurrentName() && level.getCurrentName().length() < 80) {
        path.insert(0, "." + level.getCurrentName());
      }
    }
    String line = "line " + Math.max(1, parser.currentTokenLocation().getLineNr());
    return path.isEmpty() ? line : line + ", " + path.substring(path.charAt(0) == '.' ? 1 : 0);
  }

  static BadInputException explain(IOException error, JsonParser parser) {
    JsonLocation at = parser.currentLocation();
    String place = "line " + at.getLineNr() + ", column " + at.getColumnNr();
    String message = error instanceof JsonProcessingException json ? json.getOriginalMessage() : "";
    if (error instanceof StreamConstraintsException) {
      return message.contains("nesting")
          ? FileLimits.tooDeep().at(place)
          : badInput("%s: a key or a value is too long; check the quotes", place);
    }
    if (error instanceof JsonEOFException || message.contains("end-of-input")) {
      return badInput(
          "%s: the JSON ends too early; check that it is whole, and that its brackets and quotes close",
          place);
    }
    // The rest of Jackson's message is about its own settings.
    String cause =
        message.replaceAll("(?s) \\((for \\w+ starting|start marker).*|: enable `.*", "");
    return badInput("%s: this is not valid JSON (%s); mend it there", place, cause);
  }
}
