#include "core/formats/weights_file.hpp"

#include "core/formats/platform.hpp"

#include <string>

namespace axon {

// Passes each piece on, and keeps a copy while there is room.
class WeightsFile::Recorder final : public WeightsSink {
public:
    explicit Recorder(WeightsSink& sink) : sink_(sink) {}

    void beginLayer(std::string_view name) override { pass(&WeightsSink::beginLayer, std::string(name)); }
    void layerValue(std::string_view key, float value) override {
        pass(&WeightsSink::layerValue, std::string(key), value);
    }
    void unitValues(std::string_view key, std::span<const float> values) override {
        pass(&WeightsSink::unitValues, std::string(key), copyOf(values));
    }
    void beginPath(std::string_view from) override { pass(&WeightsSink::beginPath, std::string(from)); }
    void pathValue(std::string_view key, float value) override {
        pass(&WeightsSink::pathValue, std::string(key), value);
    }
    void row(const WeightRow& row) override {
        const auto passRow = [](WeightsSink& sink, int32_t receiver, const auto& senders, const auto& wt,
                                const auto& wt1) {
            sink.row({receiver, senders, wt, wt1});
        };
        pass(passRow, row.receiver, copyOf(row.senders), copyOf(row.wt), copyOf(row.wt1));
    }
    void endLayer() override { pass(&WeightsSink::endLayer); }
    void networkText(std::string_view key, std::string_view text) override {
        pass(&WeightsSink::networkText, std::string(key), std::string(text));
    }
    void layerText(std::string_view key, std::string_view text) override {
        pass(&WeightsSink::layerText, std::string(key), std::string(text));
    }
    void pathText(std::string_view key, std::string_view text) override {
        pass(&WeightsSink::pathText, std::string(key), std::string(text));
    }

    std::vector<Piece> pieces;

private:
    template <class Item>
    static std::vector<Item> copyOf(std::span<const Item> items) {
        return {items.begin(), items.end()};
    }

    template <class Value>
    static uint64_t bytesOf(const Value& value) {
        if constexpr (std::is_arithmetic_v<Value>) {
            return sizeof value;
        } else {
            return sizeof value + std::span(value).size_bytes();
        }
    }

    template <class Call, class... Values>
    void pass(Call call, Values... values) {
        std::invoke(call, sink_, values...);
        bytes_ += (sizeof(Piece) + ... + bytesOf(values));
        if (bytes_ > mostBytes_) {
            pieces = std::vector<Piece>();
        } else {
            pieces.emplace_back(
                [call, ... kept = std::move(values)](WeightsSink& sink) { std::invoke(call, sink, kept...); });
        }
    }

    WeightsSink& sink_;
    uint64_t mostBytes_ = physicalMemoryBytes() / 8; // the network needs the rest
    uint64_t bytes_ = 0;
};

void WeightsFile::readInto(WeightsSink& sink) {
    if (pieces_.empty()) {
        Recorder recorder(sink);
        readWeights(file_, recorder);
        pieces_ = std::move(recorder.pieces);
        return;
    }
    for (const Piece& piece : pieces_) {
        piece(sink);
    }
}

} // namespace axon
