package io.jumpwatch.connectors.mapping;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a JSON message that a mapping reads, so that the rest is skipped and never built.
 * Thread-safe once its mapping has made it.
 */
public final class Selection {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private final Map<String, Selection> members = new HashMap<>();
  private @Nullable Selection items;
  private boolean whole;

  /** A double cannot hold today's time to the nanosecond. */
  private boolean exact;

  Selection() {}

  Selection descend(JsonPointer path) {
    return path.matches()
        ? this
        : members
            .computeIfAbsent(path.getMatchingProperty(), name -> new Selection())
            .descend(path.tail());
  }

  Selection eachItem() {
    items = new Selection();
    return items;
  }

  void takeWhole(boolean exactly) {
    whole = true;
    exact |= exactly;
  }

  /** Consumes the value that the parser stands at, and gives the selected parts of it. */
  public JsonNode read(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case START_OBJECT -> object(in);
      case START_ARRAY -> array(in);
      case VALUE_STRING -> NODES.textNode(in.getText());
      case VALUE_NUMBER_INT ->
          in.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? NODES.numberNode(in.getBigIntegerValue())
              : NODES.numberNode(in.getLongValue());
      case VALUE_NUMBER_FLOAT ->
          exact && !in.isNaN()
              ? DecimalNode.valueOf(in.getDecimalValue())
              : NODES.numberNode(in.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(in.getBooleanValue());
      default -> NODES.nullNode();
    };
  }

  private JsonNode object(JsonParser in) throws IOException {
    ObjectNode object = NODES.objectNode();
    for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
      in.nextToken();
      Selection member = whole ? this : members.get(name);
      if (member == null) {
        in.skipChildren();
      } else {
        object.set(name, member.read(in));
      }
    }
    return object;
  }

  private JsonNode array(JsonParser in) throws IOException {
    ArrayNode array = NODES.arrayNode();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      Selection item =
          whole ? this : items != null ? items : members.get(Integer.toString(array.size()));
      if (item == null) {
        in.skipChildren();
        array.addNull();
      } else {
        array.add(item.read(in));
      }
    }
    return array;
  }
}
