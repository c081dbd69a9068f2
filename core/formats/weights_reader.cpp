#include "core/formats/weights.hpp"

#include "core/formats/gzip.hpp"
#include "core/formats/json.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/signatures.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace axon {
namespace {

using Kind = JsonValue::Kind;

enum class Part {
    File,
    Network,
    NetworkMeta,
    Layers,
    Layer,
    LayerMeta,
    Units,
    UnitValues,
    Paths,
    Path,
    PathMeta,
    Rows,
    Row,
    Senders,
    Wt,
    Wt1,
    Skipped
};

// Within `parent`, the member `key` (any, if it is empty) is a `part`, written as a `kind`.
struct Nesting {
    Part parent;
    std::string_view key;
    Part part;
    Kind kind;
};

constexpr std::array grammar{
    Nesting{Part::File, "", Part::Network, Kind::Object},
    Nesting{Part::Network, "MetaData", Part::NetworkMeta, Kind::Object},
    Nesting{Part::Network, "Layers", Part::Layers, Kind::Array},
    Nesting{Part::Layers, "", Part::Layer, Kind::Object},
    Nesting{Part::Layer, "MetaData", Part::LayerMeta, Kind::Object},
    Nesting{Part::Layer, "Units", Part::Units, Kind::Object},
    Nesting{Part::Units, "", Part::UnitValues, Kind::Array},
    Nesting{Part::Layer, oldPathsKey, Part::Paths, Kind::Array},
    Nesting{Part::Layer, newPathsKey, Part::Paths, Kind::Array},
    Nesting{Part::Paths, "", Part::Path, Kind::Object},
    Nesting{Part::Path, "MetaData", Part::PathMeta, Kind::Object},
    Nesting{Part::Path, "Rs", Part::Rows, Kind::Array},
    Nesting{Part::Rows, "", Part::Row, Kind::Object},
    Nesting{Part::Row, "Si", Part::Senders, Kind::Array},
    Nesting{Part::Row, "Wt", Part::Wt, Kind::Array},
    Nesting{Part::Row, "Wt1", Part::Wt1, Kind::Array},
};

[[noreturn]] void refuse(std::string cause) {
    throw InputError({}, std::move(cause));
}

int32_t toIndex(std::string_view key, const JsonValue& value) {
    const bool isInRange = value.kind == Kind::Number && value.number >= 0 && value.number < limits::neurons;
    const int32_t index = isInRange ? static_cast<int32_t>(value.number) : 0;
    if (!isInRange || static_cast<float>(index) != value.number) {
        refuse(fmt::format("a unit's index in \"{}\" must be a whole number from 0 to {}", key,
                           limits::neurons - 1));
    }
    return index; // exact, since the limit is below 2^24
}
static_assert(limits::neurons <= 1 << 24);

float toNumber(std::string_view key, const JsonValue& value) {
    if (value.kind == Kind::Number) {
        return value.number;
    }
    const auto number = value.kind == Kind::Text ? parseFloat(trimmed(value.text)) : std::nullopt;
    if (!number || !std::isfinite(*number)) {
        refuse(fmt::format("a value of {} must be a finite number, not {}", inQuotes(key),
                           value.kind == Kind::Text ? inQuotes(value.text) : std::string(value.kindName())));
    }
    return *number;
}

void checkCount(size_t count, size_t limit, std::string_view what) {
    if (count > limit) {
        refuse(fmt::format("there are more than {} {}, which is the limit", limit, what));
    }
}

std::string limitedName(std::string_view name) {
    checkCount(name.size(), limits::nameBytes, "bytes in a name");
    return std::string(name);
}

std::string toName(std::string_view key, const JsonValue& value) {
    if (value.kind != Kind::Text) {
        refuse(fmt::format("\"{}\" must be a layer's name, not {}", key, value.kindName()));
    }
    return limitedName(trimmed(value.text));
}

template <class Number>
void append(std::vector<Number>& list, Number number) {
    if (std::ssize(list) >= limits::neurons) {
        refuse(fmt::format("a list holds more than {} numbers, which is the limit", limits::neurons));
    }
    list.push_back(number);
}

void checkFormat(const JsonValue& value) {
    if (const float format = toNumber(weightsFormatKey, value); format > weightsFormat) {
        refuse(fmt::format("these weights have format {}, and this version reads up to format {}; they need a "
                           "newer Axon Workbench",
                           format, weightsFormat));
    }
}

class WeightsParser final : public JsonHandler {
public:
    explicit WeightsParser(WeightsSink& sink) : sink_(sink) {}

    void value(std::string_view key, const JsonValue& value) override {
        switch (open_.back()) {
        case Part::Senders:
            return append(senders_, toIndex("Si", value));
        case Part::Wt:
            return append(wt_, toNumber("Wt", value));
        case Part::Wt1:
            return append(wt1_, toNumber("Wt1", value));
        case Part::UnitValues:
            return append(unitValues_, toNumber(unitKey_, value));
        case Part::NetworkMeta:
        case Part::LayerMeta:
        case Part::PathMeta:
            return takeMetaData(key, value);
        default:
            return member(key, value);
        }
    }

    void end() override {
        const Part part = open_.back();
        open_.pop_back();
        if (part == Part::Row) {
            endRow();
        } else if (part == Part::UnitValues) {
            const size_t bytes = unitKey_.size() + unitValues_.size() * sizeof(float);
            emit(bytes, [this, key = unitKey_, values = std::exchange(unitValues_, {})] {
                sink_.unitValues(key, values);
            });
        } else if (part == Part::Paths) {
            endPaths();
        } else if (part == Part::Path && !pathNamed_) {
            refuse("a path needs the key \"From\"");
        } else if (part == Part::Layer) {
            if (!layerNamed_) {
                refuse("a layer needs the key \"Layer\"");
            }
            sink_.endLayer();
        } else if (part == Part::Network && !hasLayers_) {
            refuse("not a weights file: it has no \"Layers\"");
        }
    }

private:
    void member(std::string_view key, const JsonValue& value) {
        const Part parent = open_.back();
        if (parent == Part::Row && key == "Ri") {
            receiver_ = toIndex(key, value);
        } else if (parent == Part::Layer && key == "Layer") {
            takeName(layerNamed_, key, 0, [this, name = toName(key, value)] { sink_.beginLayer(name); });
        } else if (parent == Part::Path && key == "From") {
            takeName(pathNamed_, key, pathStart_, [this, name = toName(key, value), isRepeat = isRepeat()] {
                if (!isRepeat) {
                    sink_.beginPath(name);
                }
            });
        } else {
            descend(key, value);
        }
    }

    void takeMetaData(std::string_view key, const JsonValue& value) {
        checkCount(++keys_, limits::metaDataKeys, "keys in one \"MetaData\"");
        const Part part = open_.back();
        const std::string text(trimmed(value.text));
        if (part == Part::NetworkMeta) {
            if (key == weightsFormatKey) {
                checkFormat(value);
            }
            sink_.networkText(key, text);
        } else if (!isRepeat()) {
            emit(key.size() + text.size(), [this, part, name = std::string(key), text] {
                const bool ofLayer = part == Part::LayerMeta;
                if (const auto number = parseFloat(text); number && std::isfinite(*number)) {
                    ofLayer ? sink_.layerValue(name, *number) : sink_.pathValue(name, *number);
                } else {
                    ofLayer ? sink_.layerText(name, text) : sink_.pathText(name, text);
                }
            });
        }
        descend(key, value);
    }

    void descend(std::string_view key, const JsonValue& value) {
        const auto* nesting = std::ranges::find_if(grammar, [&](const Nesting& candidate) {
            return candidate.parent == open_.back() && (candidate.key.empty() || candidate.key == key);
        });
        if (nesting == grammar.end()) {
            if (value.kind == Kind::Object || value.kind == Kind::Array) {
                open_.push_back(Part::Skipped);
            }
            return;
        }
        hasLayers_ = hasLayers_ || nesting->part == Part::Layers;
        if (value.kind == nesting->kind) {
            begin(nesting->part, key);
        } else if (nesting->part == Part::Network) {
            refuse("not a weights file: it must be an object with \"Layers\"");
        } else if (value.kind != Kind::Null) {
            refuse(fmt::format("{} must be {}, not {}", key.empty() ? "each item of this list" : inQuotes(key),
                               JsonValue{nesting->kind}.kindName(), value.kindName()));
        }
    }

    void begin(Part part, std::string_view key) {
        open_.push_back(part);
        if (part == Part::Layer) {
            checkCount(++layers_, limits::layers, "layers");
            layerNamed_ = false;
            firstList_ = {};
        } else if (part == Part::NetworkMeta || part == Part::LayerMeta || part == Part::PathMeta ||
                   part == Part::Units) {
            keys_ = 0;
        } else if (part == Part::Path) {
            ++list_.paths;
            checkCount(isRepeat() ? list_.paths : ++paths_, limits::paths, "paths");
            pathNamed_ = false;
            pathStart_ = waiting_.size();
        } else if (part == Part::UnitValues) {
            checkCount(++keys_, limits::metaDataKeys, "keys in one \"Units\"");
            unitKey_ = limitedName(key);
        } else if (part == Part::Row) {
            receiver_ = -1;
            senders_.clear();
            wt_.clear();
            wt1_.clear();
        }
    }

    void endRow() {
        if (receiver_ < 0) {
            refuse("an item of \"Rs\" needs the key \"Ri\"");
        }
        if (wt_.size() != senders_.size()) {
            refuse(fmt::format("unit {} has {} senders in \"Si\" but {} weights in \"Wt\"", receiver_,
                               senders_.size(), wt_.size()));
        }
        // As in emergent, a "Wt1" that is too short counts as absent.
        wt1_.resize(wt1_.size() < senders_.size() ? 0 : senders_.size());
        list_.synapses += wt_.size();
        list_.sum = std::accumulate(wt_.begin(), wt_.end(), list_.sum);
        if (isRepeat()) {
            return;
        }
        if (isNamed()) {
            sink_.row({receiver_, senders_, wt_, wt1_});
        } else {
            const size_t bytes = (senders_.size() + wt_.size() + wt1_.size()) * sizeof(float);
            emit(bytes, [this, receiver = receiver_, senders = senders_, wt = wt_, wt1 = wt1_] {
                sink_.row({receiver, senders, wt, wt1});
            });
        }
    }

    // A file may serve both versions of emergent, with a layer's paths under both keys.
    [[nodiscard]] bool isRepeat() const { return firstList_.paths > 0 && list_.paths > 0; }

    void endPaths() {
        if (isRepeat() && list_ != firstList_) {
            refuse(fmt::format(R"(this layer has different weights under "{}" and "{}")", oldPathsKey,
                               newPathsKey));
        }
        firstList_ = firstList_.paths > 0 ? firstList_ : list_;
        list_ = {};
    }

    [[nodiscard]] bool isNamed() const { return layerNamed_ && pathNamed_; }

    // Keys may come in any order, so what precedes the name of its layer or path waits for it.
    void emit(size_t bytes, std::function<void()> call) {
        constexpr size_t bytesOfCall = 200;
        waitingBytes_ += bytes + bytesOfCall;
        if (!isNamed() && waitingBytes_ > limits::waitingBytes) {
            refuse(fmt::format(
                R"(more than {} come before "{}" names them, which is the limit; put that key first)",
                formatBytes(limits::waitingBytes), layerNamed_ ? "From" : "Layer"));
        }
        waiting_.push_back(std::move(call));
        release();
    }

    void takeName(bool& named, std::string_view key, size_t position, std::function<void()> begin) {
        if (std::exchange(named, true)) {
            refuse(fmt::format("the key \"{}\" appears twice", key));
        }
        waiting_.insert(waiting_.begin() + static_cast<std::ptrdiff_t>(position), std::move(begin));
        release();
    }

    void release() {
        if (isNamed()) {
            waitingBytes_ = 0;
            for (const auto& call : std::exchange(waiting_, {})) {
                call();
            }
        }
    }

    struct PathList {
        size_t paths = 0;
        size_t synapses = 0;
        double sum = 0;

        bool operator==(const PathList&) const = default;
    };

    WeightsSink& sink_;
    size_t layers_ = 0;
    size_t paths_ = 0;
    size_t keys_ = 0;
    PathList firstList_; // of this layer
    PathList list_;      // that is being read
    uint64_t waitingBytes_ = 0;
    std::vector<Part> open_{Part::File};
    bool hasLayers_ = false;
    bool layerNamed_ = true;
    bool pathNamed_ = true;
    std::vector<std::function<void()>> waiting_;
    size_t pathStart_ = 0; // in `waiting_`
    std::string unitKey_;
    std::vector<float> unitValues_;
    int32_t receiver_ = -1;
    std::vector<int32_t> senders_;
    std::vector<float> wt_;
    std::vector<float> wt1_;
};

void refuseOtherFormats(std::string_view start, const std::filesystem::path& file) {
    if (start.starts_with("<Fmt")) {
        throw InputError({file.string(), 1},
                         "these weights are from the older C++ emergent; only the JSON form "
                         "of the Go versions can be read");
    }
    if (start.find('\0') != std::string_view::npos) {
        throw InputError({file.string(), 1},
                         "this is not UTF-8 text: it holds a zero byte. Save the file as UTF-8");
    }
    if (const size_t first = start.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
        first != std::string_view::npos && start[first] != '{') {
        throw InputError({file.string(), 1}, "not a weights file: weights are JSON, and begin with {");
    }
}

} // namespace

void readWeights(const std::filesystem::path& file, WeightsSink& sink) {
    GzipReader input(file, limits::weightsBytes);
    WeightsParser parser(sink);
    std::string_view first = input.next();
    refuseKnownBinary(first, file.string());
    refuseOtherFormats(first, file);
    JsonReader(file.string(), [&] {
        return first.empty() ? input.next() : std::exchange(first, {});
    }).read(parser);
}

} // namespace axon
