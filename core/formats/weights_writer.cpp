#include "core/formats/weights.hpp"

#include "core/formats/gzip.hpp"
#include "core/formats/json.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

namespace axon {
namespace {

// Writes JSON as the sink is called: an item a line, with the brackets that are still open on a stack.
class WeightsWriter final : public WeightsSink {
public:
    WeightsWriter(const std::filesystem::path& file, std::string_view networkName, std::string_view pathsKey)
        : file_(file.string()), pathsKey_(pathsKey), output_(file) {
        text_ = "{";
        open_.push_back({"", '}'});
        item("Network", jsonString(networkName));
        enter(networkDepth, "MetaData", '{');
        item(weightsFormatKey, fmt::format("\"{}\"", weightsFormat));
    }

    void networkText(std::string_view key, std::string_view text) override { item(key, jsonString(text)); }
    void beginLayer(std::string_view name) override {
        enter(networkDepth, "Layers", '[');
        open("", '{');
        item("Layer", jsonString(name));
        layer_ = name;
        hasPaths_ = false;
    }
    void layerValue(std::string_view key, float value) override { metaValue(layerDepth, key, value); }
    void unitValues(std::string_view key, std::span<const float> values) override {
        enter(layerDepth, "Units", '{');
        item(key, "");
        appendList(values);
    }
    void beginPath(std::string_view from) override {
        enter(layerDepth, pathsKey_, '[');
        open("", '{');
        item("From", jsonString(from));
        hasPaths_ = true;
    }
    void pathValue(std::string_view key, float value) override { metaValue(pathDepth, key, value); }
    void row(const WeightRow& row) override {
        enter(pathDepth, "Rs", '[');
        item("", fmt::format(R"({{ "Ri": {}, "N": {}, "Si": )", row.receiver, row.senders.size()));
        appendList(row.senders);
        text_ += ", \"Wt\": ";
        appendList(row.wt);
        if (!row.wt1.empty()) {
            text_ += ", \"Wt1\": ";
            appendList(row.wt1);
        }
        text_ += " }";
    }
    void endLayer() override {
        closeTo(layerDepth);
        if (!hasPaths_) {
            item(pathsKey_, "null");
        }
    }

    void commit() {
        enter(networkDepth, "Layers", '[');
        closeTo(0);
        output_.write(text_ + "\n");
        output_.commit();
    }

private:
    struct Bracket {
        std::string_view key;
        char closing;
        bool empty = true;
    };
    static constexpr size_t networkDepth = 1;
    static constexpr size_t layerDepth = 3;
    static constexpr size_t pathDepth = 5;
    static constexpr size_t bufferBytes = 1U << 16U;

    void newLine() { text_.append("\n").append(open_.size(), '\t'); }

    void item(std::string_view key, std::string_view value) {
        if (text_.size() > bufferBytes) {
            output_.write(text_);
            text_.clear();
        }
        text_ += open_.back().empty ? "" : ",";
        open_.back().empty = false;
        newLine();
        if (open_.back().closing == '}') {
            text_ += jsonString(key) + ": ";
        }
        text_ += value;
    }

    void open(std::string_view key, char opening) {
        item(key, {&opening, 1});
        open_.push_back({key, opening == '{' ? '}' : ']'});
    }

    void closeTo(size_t depth) {
        while (open_.size() > depth) {
            const char closing = open_.back().closing;
            open_.pop_back();
            newLine();
            text_ += closing;
        }
    }

    // Goes to the member `key` of the object at `depth`, and opens it unless it is open.
    void enter(size_t depth, std::string_view key, char opening) {
        const bool isOpen = open_.size() > depth && open_[depth].key == key;
        closeTo(isOpen ? depth + 1 : depth);
        if (!isOpen) {
            open(key, opening);
        }
    }

    void metaValue(size_t depth, std::string_view key, float value) {
        enter(depth, "MetaData", '{');
        item(key, "\"");
        appendNumber(value);
        text_ += '"';
    }

    template <class Number>
    void appendNumber(Number number) {
        if constexpr (std::is_floating_point_v<Number>) {
            if (!std::isfinite(number)) {
                throw std::runtime_error(fmt::format("{}: not written, because a value in the layer {} is {}",
                                                     file_, layer_, number));
            }
            if (number == 0 && std::signbit(number)) {
                text_ += "-0.0"; // "-0" would be read as an integer, and lose its sign
                return;
            }
        }
        std::array<char, 32> digits{};
        const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
        text_.append(digits.data(), static_cast<size_t>(end - digits.data()));
    }

    template <class Number>
    void appendList(std::span<const Number> numbers) {
        text_ += '[';
        for (size_t i = 0; i < numbers.size(); ++i) {
            if (i > 0) {
                text_ += ',';
            }
            appendNumber(numbers[i]);
        }
        text_ += ']';
    }

    std::string file_;
    std::string_view pathsKey_;
    GzipWriter output_;
    std::string text_;
    std::vector<Bracket> open_;
    std::string layer_;
    bool hasPaths_ = false;
};

} // namespace

void writeWeights(const std::filesystem::path& file, std::string_view networkName, std::string_view pathsKey,
                  const std::function<void(WeightsSink&)>& content) {
    WeightsWriter writer(file, networkName, pathsKey);
    content(writer);
    writer.commit();
}

} // namespace axon
