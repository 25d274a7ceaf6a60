package org.chordale.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;

/** JSON values as plain objects: lists, maps, strings, {@link JsonLiteral}s and {@link #NULL}. */
public final class JsonValues {
    public static final JsonFactory JSON = new JsonFactoryBuilder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(64)
                    .maxStringLength(1 << 24)
                    .build())
            .build();
    public static final Object NULL = new Object();

    /** A number or a boolean, as it was written. */
    public record JsonLiteral(String text, FieldType type) {}

    private JsonValues() {}

    /** Reads the value at which the parser stands. */
    public static Object read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>(2);
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser));
            }
            return items;
        }
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> members = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, read(parser));
            }
            return members;
        }
        return token == JsonToken.VALUE_NULL
                ? NULL
                : token == JsonToken.VALUE_STRING
                        ? parser.getText().replace(Attribute.NULL, "")
                        : new JsonLiteral(
                                parser.getText(),
                                token.isBoolean()
                                        ? FieldType.BOOLEAN
                                        : token == JsonToken.VALUE_NUMBER_INT ? FieldType.INTEGER : FieldType.REAL);
    }

    /** A value as the text of an attribute. An array or an object stays JSON. */
    public static String text(Object value) throws IOException {
        if (value instanceof String || value instanceof JsonLiteral) {
            return value instanceof JsonLiteral literal ? literal.text : value.toString();
        }
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            write(value, json);
        }
        return text.toString();
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Map<?, ?> members) {
            json.writeStartObject();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                json.writeFieldName(member.getKey().toString());
                write(member.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof String text) {
            json.writeString(text);
        } else {
            json.writeRawValue(value instanceof JsonLiteral literal ? literal.text : "null");
        }
    }
}
