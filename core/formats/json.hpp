#pragma once

#include "core/formats/error.hpp"

#include <cstdint>
#include <functional>
#include <string_view>

// Streaming JSON for the readers of weights and sheets, which keeps the parser's header in one source.
namespace axon {

struct JsonValue {
    enum class Kind { Null, Boolean, Number, Text, Object, Array };

    Kind kind = Kind::Null;
    std::string_view text; // of a Boolean, a Number or a Text
    float number = 0;

    // "a number", "a list", for messages.
    [[nodiscard]] std::string_view kindName() const;
};

class JsonHandler {
public:
    virtual ~JsonHandler() = default;

    // `key` is the name of an object's member, and empty otherwise. An Object or an Array lasts until `end`.
    virtual void value(std::string_view key, const JsonValue& value) = 0;
    virtual void end() = 0;
};

class JsonReader {
public:
    // `nextChunk` gives the text in pieces of at most 64 KiB, and then an empty piece.
    JsonReader(std::string file, std::function<std::string_view()> nextChunk);
    JsonReader(std::string file, std::string_view text);

    // An InputError that is thrown with no place gets the place that reading had reached.
    void read(JsonHandler& handler);
    [[nodiscard]] Place place() const;

private:
    std::string file_;
    std::function<std::string_view()> nextChunk_;
    int64_t line_ = 1;
};

// The text as a JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string jsonString(std::string_view text);

} // namespace axon
