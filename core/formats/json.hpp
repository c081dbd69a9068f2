#pragma once

#include "core/formats/error.hpp"

#include <cstdint>
#include <functional>
#include <string_view>

// Streaming JSON for the readers of weights and sheets, which keeps the parser's header in one source.
namespace axon {

struct JsonValue {
    enum class Kind { Null, Boolean, Integer, Real, Text, Object, Array };

    Kind kind = Kind::Null;
    std::string_view text; // of a Boolean, a Real or a Text
    int64_t integer = 0;
    float real = 0; // of an Integer or a Real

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
    // `nextChunk` gives the text piece by piece, and then an empty piece.
    JsonReader(std::string file, std::function<std::string_view()> nextChunk);
    JsonReader(std::string file, std::string_view text);

    // An InputError that is thrown with no place gets the place that reading had reached.
    void read(JsonHandler& handler);
    [[nodiscard]] Place place();

private:
    class Cursor;
    class Events;

    bool refill();
    void countLines(const char* upTo);

    std::string file_;
    std::function<std::string_view()> nextChunk_;
    const char* next_ = nullptr;
    const char* end_ = nullptr;
    const char* counted_ = nullptr;
    int64_t line_ = 1;
    uint64_t bytesSinceEvent_ = 0;
};

// The text as a JSON string, with its quotes.
std::string jsonString(std::string_view text);

} // namespace axon
