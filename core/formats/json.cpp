#include "core/formats/json.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <memory>
#include <utility>

namespace axon {
namespace {

using Kind = JsonValue::Kind;

constexpr size_t chunkBytes = 1U << 16U;

[[noreturn]] void refuseJson(std::string_view cause) {
    throw InputError({}, fmt::format("not valid JSON: {}", cause));
}

// NOLINTBEGIN(readability-identifier-naming): RapidJSON's names for a stream and a handler

// A window on the text that holds at least the current value. RapidJSON parses it in place, which takes half
// the time of letting it copy each number.
class JsonWindow : public rapidjson::InsituStringStream {
public:
    JsonWindow(const std::function<std::string_view()>& nextChunk, int64_t& line)
        : rapidjson::InsituStringStream(nullptr), nextChunk_(nextChunk), line_(line) {
        src_ = head_ = end_ = buffer_.get();
        append();
        if (std::string_view(src_, end_).starts_with("\xEF\xBB\xBF") && (src_ += 3) == end_) {
            append();
        }
    }

    RAPIDJSON_FORCEINLINE char Take() {
        const char letter = *src_++;
        if (letter == '\n') {
            ++line_;
        }
        if (src_ == end_) [[unlikely]] {
            append();
        }
        return letter;
    }

    [[nodiscard]] bool hasEnded() const { return hasEnded_; }
    [[nodiscard]] std::string_view lastTaken(size_t size) const { return {src_ - size, size}; }
    // Only between values, as RapidJSON points into the one that it is reading.
    void dropTaken() {
        if (Tell() >= chunkBytes) {
            end_ = std::copy(src_, end_, head_);
            src_ = head_;
        }
    }

private:
    static constexpr size_t capacity = limits::jsonTokenBytes + 2 * chunkBytes;

    void append() {
        std::string_view chunk = nextChunk_();
        hasEnded_ = chunk.empty();
        chunk = hasEnded_ ? std::string_view("\0", 1) : chunk; // RapidJSON's sign of the end
        if (Tell() + chunk.size() > capacity) {
            throw InputError({}, fmt::format("one value or gap is longer than {}, which is the limit",
                                             formatBytes(limits::jsonTokenBytes)));
        }
        end_ = std::copy(chunk.begin(), chunk.end(), end_);
    }

    const std::function<std::string_view()>& nextChunk_;
    int64_t& line_;
    std::unique_ptr<char[]> buffer_ = std::make_unique_for_overwrite<char[]>(capacity);
    char* end_ = nullptr;
    bool hasEnded_ = false;
};

class JsonEvents : public rapidjson::BaseReaderHandler<> {
public:
    JsonEvents(JsonWindow& window, JsonHandler& handler) : window_(window), handler_(handler) {}

    bool Null() { return pass({}); }
    bool Bool(bool value) { return pass({Kind::Boolean, value ? "true" : "false"}); }
    // RapidJSON's own conversion gives a double, and a float made of that would be rounded twice.
    bool RawNumber(const char* /*text*/, size_t size, bool /*copy*/) {
        JsonValue value{Kind::Number, window_.lastTaken(size)};
        const char* end = value.text.data() + size;
        // A third of a weights file's numbers are indexes, which are quicker to read as integers.
        constexpr size_t longestIndex = 7;
        if (unsigned index = 0;
            size <= longestIndex && std::from_chars(value.text.data(), end, index).ptr == end) {
            value.number = static_cast<float>(index);
        } else if (std::from_chars(value.text.data(), end, value.number).ec != std::errc()) {
            value.number = parseFloat(value.text).value_or(0); // 0 or infinite
            if (std::isinf(value.number)) {
                refuseJson("number overflow");
            }
        }
        return pass(value);
    }
    bool String(const char* text, size_t size, bool /*copy*/) { return pass({Kind::Text, {text, size}}); }
    bool Key(const char* text, size_t size, bool /*copy*/) {
        key_.assign(text, size);
        return true;
    }
    bool StartObject() { return open(Kind::Object); }
    bool StartArray() { return open(Kind::Array); }
    bool EndObject(size_t /*members*/) { return close(); }
    bool EndArray(size_t /*items*/) { return close(); }

private:
    bool pass(const JsonValue& value) {
        handler_.value(key_, value);
        key_.clear();
        window_.dropTaken();
        return true;
    }
    bool open(Kind kind) {
        if (++depth_ > limits::nesting) {
            throw InputError({}, fmt::format("nested more than {} deep, which is the limit", limits::nesting));
        }
        return pass({kind});
    }
    bool close() {
        --depth_;
        handler_.end();
        return true;
    }

    JsonWindow& window_;
    JsonHandler& handler_;
    std::string key_;
    size_t depth_ = 0;
};

// NOLINTEND(readability-identifier-naming)

} // namespace

std::string_view JsonValue::kindName() const {
    constexpr std::array names{"null", "true or false", "a number", "text", "an object", "a list"};
    return names.at(static_cast<size_t>(kind));
}

JsonReader::JsonReader(std::string file, std::function<std::string_view()> nextChunk)
    : file_(std::move(file)), nextChunk_(std::move(nextChunk)) {}

JsonReader::JsonReader(std::string file, std::string_view text)
    : JsonReader(std::move(file), [text]() mutable {
          const std::string_view chunk = text.substr(0, chunkBytes);
          text.remove_prefix(chunk.size());
          return chunk;
      }) {}

void JsonReader::read(JsonHandler& handler) {
    using namespace rapidjson;
    constexpr unsigned flags = kParseInsituFlag | kParseNumbersAsStringsFlag | kParseValidateEncodingFlag;
    try {
        JsonWindow window(nextChunk_, line_);
        if (window.hasEnded()) {
            throw InputError({file_}, "this file is empty");
        }
        JsonEvents events(window, handler);
        if (const ParseResult result = Reader().Parse<flags>(window, events); result.IsError()) {
            // RapidJSON's messages are sentences.
            const std::string_view cause = GetParseError_En(result.Code());
            refuseJson(window.hasEnded() ? "unexpected end of input"
                       : result.Code() == kParseErrorNumberTooBig
                           ? "number overflow"
                           : lowerCase(cause.substr(0, cause.size() - 1)));
        }
    } catch (const InputError& error) {
        if (!error.place().file.empty()) {
            throw;
        }
        throw InputError(place(), error.cause());
    }
}

Place JsonReader::place() const {
    return {file_, static_cast<int>(std::min<int64_t>(line_, std::numeric_limits<int>::max()))};
}

std::string jsonString(std::string_view text) {
    std::string valid;
    while (!text.empty()) {
        rapidjson::MemoryStream rest(text.data(), text.size());
        unsigned letter = 0;
        const bool isValid = rapidjson::UTF8<>::Decode(rest, &letter);
        valid += isValid ? text.substr(0, rest.Tell()) : "\uFFFD";
        text.remove_prefix(isValid ? rest.Tell() : 1);
    }
    rapidjson::StringBuffer quoted;
    rapidjson::Writer<rapidjson::StringBuffer>(quoted).String(valid.data(),
                                                              static_cast<unsigned>(valid.size()));
    return {quoted.GetString(), quoted.GetSize()};
}

} // namespace axon
