#include "core/formats/json.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <limits>
#include <utility>

namespace axon {
namespace {

// Reading straight into a float avoids rounding twice.
using Json = nlohmann::basic_json<std::map, std::vector, std::string, bool, int64_t, uint64_t, float>;
using Kind = JsonValue::Kind;

constexpr size_t chunkBytes = 1U << 16U;

// The parser's message without its code, its position and its echo of the input, which may be long.
std::string plainCause(std::string_view message) {
    const size_t dash = message.find(" - ");
    message.remove_prefix(dash == std::string_view::npos ? message.find("] ") + 2 : dash + 3);
    return std::string(message.substr(0, std::min(message.find("; last read"), message.find(" parsing '"))));
}

} // namespace

std::string_view JsonValue::kindName() const {
    constexpr std::array names{"null", "true or false", "a number", "a number", "text", "an object", "a list"};
    return names.at(static_cast<size_t>(kind));
}

class JsonReader::Cursor {
public:
    // NOLINTBEGIN(readability-identifier-naming): the standard library's names
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;
    // NOLINTEND(readability-identifier-naming)

    explicit Cursor(JsonReader& reader) : reader_(&reader) {}

    char operator*() const { return *reader_->next_; }
    Cursor& operator++() {
        ++reader_->next_;
        return *this;
    }
    // The only comparison is with the end.
    bool operator==(const Cursor& /*end*/) const {
        return reader_->next_ == reader_->end_ && !reader_->refill();
    }

private:
    JsonReader* reader_;
};

class JsonReader::Events final : public nlohmann::json_sax<Json> {
public:
    Events(JsonReader& reader, JsonHandler& handler) : reader_(reader), handler_(handler) {}

    bool null() override { return pass({}); }
    bool boolean(bool value) override { return pass({Kind::Boolean, value ? "true" : "false"}); }
    bool number_integer(int64_t value) override {
        return pass({Kind::Integer, {}, value, static_cast<float>(value)});
    }
    bool number_unsigned(uint64_t value) override {
        return std::in_range<int64_t>(value) ? number_integer(static_cast<int64_t>(value))
                                             : number_float(static_cast<float>(value), std::to_string(value));
    }
    bool number_float(float value, const std::string& text) override {
        if (text.find(',') == std::string::npos) {
            return pass({Kind::Real, text, 0, value});
        }
        std::string withPoint = text; // the parser has put in the locale's decimal mark
        std::ranges::replace(withPoint, ',', '.');
        return pass({Kind::Real, withPoint, 0, value});
    }
    bool string(std::string& text) override { return pass({Kind::Text, text}); }
    bool binary(Json::binary_t& /*bytes*/) override { return false; }
    bool start_object(size_t /*size*/) override { return open(Kind::Object); }
    bool start_array(size_t /*size*/) override { return open(Kind::Array); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }
    bool key(std::string& name) override {
        key_ = name;
        return true;
    }
    bool parse_error(size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
        throw InputError({}, "not valid JSON: " + plainCause(error.what()));
    }

private:
    bool pass(const JsonValue& value) {
        reader_.bytesSinceEvent_ = 0;
        handler_.value(key_, value);
        key_.clear();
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

    JsonReader& reader_;
    JsonHandler& handler_;
    std::string key_;
    size_t depth_ = 0;
};

JsonReader::JsonReader(std::string file, std::function<std::string_view()> nextChunk)
    : file_(std::move(file)), nextChunk_(std::move(nextChunk)) {}

JsonReader::JsonReader(std::string file, std::string_view text)
    : JsonReader(std::move(file), [text]() mutable {
          const std::string_view chunk = text.substr(0, chunkBytes);
          text.remove_prefix(chunk.size());
          return chunk;
      }) {}

void JsonReader::read(JsonHandler& handler) {
    try {
        if (!refill()) {
            throw InputError({file_}, "this file is empty");
        }
        Events events(*this, handler);
        Json::sax_parse(Cursor(*this), Cursor(*this), &events);
    } catch (const InputError& error) {
        if (!error.place().file.empty()) {
            throw;
        }
        throw InputError(place(), error.cause());
    }
}

Place JsonReader::place() {
    // The last character may be the line end that finished a number.
    if (next_ != counted_) {
        countLines(next_ - 1);
    }
    return {file_, static_cast<int>(std::min<int64_t>(line_, std::numeric_limits<int>::max()))};
}

void JsonReader::countLines(const char* upTo) {
    line_ += std::count(std::exchange(counted_, upTo), upTo, '\n');
}

bool JsonReader::refill() {
    countLines(end_);
    const std::string_view chunk = nextChunk_();
    counted_ = next_ = chunk.data();
    end_ = next_ + chunk.size();
    bytesSinceEvent_ += chunk.size();
    if (bytesSinceEvent_ > limits::jsonTokenBytes) {
        throw InputError({}, fmt::format("one value or gap is longer than {}, which is the limit",
                                         formatBytes(limits::jsonTokenBytes)));
    }
    return !chunk.empty();
}

std::string jsonString(std::string_view text) {
    return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace axon
