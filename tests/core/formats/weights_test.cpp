#include "core/formats/weights.hpp"
#include "tests/support/damage.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/property.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <numeric>

using namespace axon;
using namespace axon::test;
using namespace std::string_literals;

namespace {

// Keeps each call as text, in which different floats differ.
struct Transcript : WeightsSink {
    void beginLayer(std::string_view name) override { text += fmt::format("({}", name); }
    void layerValue(std::string_view key, float value) override { text += fmt::format(" {}={}", key, value); }
    void unitValues(std::string_view key, std::span<const float> values) override {
        for (const float value : values) {
            layerValue(key, value);
        }
    }
    void beginPath(std::string_view from) override {
        text += fmt::format(" <{}", from);
        ++paths;
    }
    void pathValue(std::string_view key, float value) override { text += fmt::format(" {}:{}", key, value); }
    void row(const WeightRow& row) override {
        for (size_t i = 0; i < row.senders.size(); ++i) {
            text += fmt::format(" {}<{}={}", row.receiver, row.senders[i], row.wt[i]);
            text += row.wt1.empty() ? "" : fmt::format("/{}", row.wt1[i]);
        }
        synapses += row.senders.size();
        wt = std::accumulate(row.wt.begin(), row.wt.end(), wt);
        wt1 = std::accumulate(row.wt1.begin(), row.wt1.end(), wt1);
    }
    void endLayer() override { text += ")"; }

    std::string text;
    int paths = 0;
    size_t synapses = 0;
    double wt = 0;
    double wt1 = 0;
};

Transcript transcribe(const std::filesystem::path& file) {
    Transcript transcript;
    readWeights(file, transcript);
    return transcript;
}

void giveSample(WeightsSink& sink) {
    sink.beginLayer("Input");
    sink.endLayer();
    sink.beginLayer("Output");
    sink.layerValue("ActMAvg", 0.1F);
    sink.unitValues("TrgAvg", std::array{0.5F, 2.0F});
    sink.beginPath("Hidden");
    sink.pathValue("GScale", 0.25F);
    sink.row({0, std::array{0, 1}, std::array{0.4F, 0.7F}, std::array{0.45F, 0.6F}});
    sink.row({1, std::array{1}, std::array{1.0F}, {}});
    sink.endLayer();
}

void giveValues(WeightsSink& sink, const std::vector<float>& values) {
    std::vector<int32_t> senders(values.size());
    std::iota(senders.begin(), senders.end(), 0);
    sink.beginLayer("é \"quoted\" \\");
    sink.layerValue("First", values.front());
    sink.layerValue("Last", values.back());
    sink.unitValues("ActAvg", values);
    for (const char* from : {"A", "Empty", "A"}) {
        sink.beginPath(from);
        if (from == "A"s) {
            sink.row({3, senders, values, values});
            sink.row({4, {}, {}, {}});
        }
    }
    sink.endLayer();
}

std::string withRow(const std::string& row) {
    return "{\"Layers\": [{\"Layer\": \"B\", \"Prjns\": [{\"From\": \"A\", \"Rs\": [\n" + row + "\n]}]}]}";
}

} // namespace

class WeightsTest : public QObject {
    Q_OBJECT

    std::string read(std::string_view bytes) { return transcribe(folder_.write("w.wts", bytes)).text; }
    std::string zippedSample() {
        writeWeights(folder_ / "z.wts.gz", "sample", oldPathsKey, giveSample);
        return bytesOf(folder_ / "z.wts.gz");
    }

    TempFolder folder_;
    const std::string sample_ = bytesOf(sourceFolder() / "tests/samples/v1/weights.wts");

private slots:
    void readsAndWritesTheSample() {
        Transcript expected;
        giveSample(expected);
        QCOMPARE(read(sample_), expected.text);
        QCOMPARE(read("\xEF\xBB\xBF" + sample_), expected.text);
        QVERIFY(zippedSample().starts_with("\x1F\x8B"));
        QCOMPARE(read(zippedSample()), expected.text);
        writeWeights(folder_ / "w.wts", "sample", oldPathsKey, giveSample);
        QCOMPARE(bytesOf(folder_ / "w.wts"), sample_);
    }

    void takesKeysInAnyOrder() {
        QCOMPARE(read(R"({"Layers": [{"MetaData": {"GiMult": 2}, "Other": {"Layer": [1]}, "Paths": [
            {"Rs": [{"Wt": [0.5], "Wt1": [], "Wt2": [9], "Si": [7], "Ri": 1}], "MetaData": null, "From": "A"},
            {"MetaData": {"GScale": "3"}, "From": "C"}], "Layer": "B"}]})"),
                 "(B GiMult=2 <A 1<7=0.5 <C GScale:3)"s);
    }

    void takesPathsOnceFromBothKeys() {
        const auto withBoth = [&](const std::string& weight) {
            return read(
                R"({"Layers": [{"Layer": "B", "Prjns": [{"From": "A", "Rs": [{"Ri": 0, "Si": [1], "Wt": [0.5]}]}],
                "Paths": [{"MetaData": {"GScale": "2"}, "Rs": [{"Ri": 0, "Si": [1], "Wt": [)" +
                weight + R"(]}], "From": "A"}]}]})");
        };
        QCOMPARE(withBoth("0.5"), "(B <A 0<1=0.5)"s);
        AXON_VERIFY_REFUSED(withBoth("0.25"), "w.wts:2", "different weights");
        QCOMPARE(read(R"({"Layers": [{"Layer": "B", "Prjns": [], "Paths": [{"From": "A"}]}]})"), "(B <A)"s);
    }

    void refusesWithPlaceAndCause() {
        AXON_VERIFY_REFUSED(read(""), "w.wts", "empty");
        AXON_VERIFY_REFUSED(read("<Fmt TEXT>\n"), "w.wts:1", "C++ emergent");
        AXON_VERIFY_REFUSED(read("[]"), "not a weights file");
        AXON_VERIFY_REFUSED(read("{}"), "not a weights file");
        AXON_VERIFY_REFUSED(read("{\"Layers\": [{}]}"), "\"Layer\"");
        AXON_VERIFY_REFUSED(read(sample_.substr(0, 200)), "not valid JSON");
        AXON_VERIFY_REFUSED(read(zippedSample().substr(0, zippedSample().size() - 2)), "cut short");
        AXON_VERIFY_REFUSED(read(R"({"MetaData": {"AxonWorkbenchFormat": "2"}})"), "format 2", "newer");
        AXON_VERIFY_REFUSED(read("{\"a\": " + std::string(999, '[')), "nested");
        AXON_VERIFY_REFUSED(read("{" + std::string(9U << 20U, ' ')), "limit");
        AXON_VERIFY_REFUSED(read(withRow(R"({"Ri": 0, "Si": [0, 1], "Wt": [1]})")), "w.wts:2", "2 senders");
        AXON_VERIFY_REFUSED(read(withRow(R"({"Ri": 0, "Si": [-1], "Wt": [1]})")), "w.wts:2", "Si");
        AXON_VERIFY_REFUSED(read(withRow(R"({"Ri": 0, "Si": [0], "Wt": [1e99]})")), "w.wts:2", "overflow");
        AXON_VERIFY_REFUSED(read(withRow(R"({"Si": [0], "Wt": [1]})")), "w.wts:2", "Ri");
    }

    void takesOnlyJsonNumbersAndText() {
        const auto weight = [&](const std::string& text) {
            return read(withRow(R"({"Ri": 0, "Si": [0], "Wt": [)" + text + "]}"));
        };
        QCOMPARE(weight("-0.00000000001e-2147483639"), "(B <A 0<0=-0)"s);
        QCOMPARE(weight("36893488147419103232"), "(B <A 0<0=3.689349e+19)"s);
        AXON_VERIFY_REFUSED(weight("1e999"), "w.wts:2", "overflow");
        for (const char* text : {"01", "1.", ".5", "+1", "1e", "NaN", "1,", "\"\xE9\""}) {
            AXON_VERIFY_REFUSED(weight(text), "w.wts:2", "not valid JSON");
        }
        AXON_VERIFY_REFUSED(read(sample_ + "x"), "not valid JSON");
    }

    void aValueMayLieAcrossChunks() {
        const std::string rest = R"("Layers": [{"Layer": "a\nb\u00e9", "MetaData": {"GiMult": 1.25}}]})";
        for (size_t before = 0; before <= rest.size(); ++before) {
            const std::string start = "{" + std::string((1U << 17U) - 1 - before, '\n');
            QCOMPARE(read(start + rest), "(a\nbé GiMult=1.25)"s);
            AXON_VERIFY_REFUSED(read(start + rest + "]"), fmt::format("w.wts:{}:", start.size()));
        }
    }

    void placesTheSinksOwnFaults() {
        struct Refuser : Transcript {
            void beginPath(std::string_view /*from*/) override { throw InputError({}, "no such path"); }
        } sink;
        AXON_VERIFY_REFUSED(readWeights(folder_.write("w.wts", sample_), sink), "w.wts:21: no such path");
    }

    void keepsTheOldFileIfAValueIsNotFinite() {
        const auto file = folder_.write("w.wts", sample_);
        const auto content = [](WeightsSink& sink) { giveValues(sink, {std::nanf("")}); };
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, writeWeights(file, "", oldPathsKey, content));
        QCOMPARE(bytesOf(file), sample_);
    }

    void streamsAFileOfManyChunks() {
        std::vector<float> values(40'000);
        std::iota(values.begin(), values.end(), 0.5F);
        writeWeights(folder_ / "w.wts.gz", "", newPathsKey,
                     [&](WeightsSink& sink) { giveValues(sink, values); });
        QCOMPARE(transcribe(folder_ / "w.wts.gz").wt1, 40'000.0 * 40'000.0);
    }

    void readsEmergentsOwnWeights() {
        AXON_SKIP_WITHOUT_SHARED();
        const Transcript cats = transcribe(sharedFolder() / "reference/emergent-files/cats_dogs.wts");
        QCOMPARE(std::tuple(cats.paths, cats.synapses, cats.wt), std::tuple(12, size_t{360}, 120.0));
        const Transcript core = transcribe(sharedFolder() / "reference/emergent-files/pcore_good.wts.gz");
        QCOMPARE(std::pair(core.paths, core.synapses), std::pair(25, size_t{13075}));
        QVERIFY(std::abs(core.wt - 9060.014) < 1e-3 && std::abs(core.wt1 - 6537.5) < 1e-3);
        AXON_VERIFY_CONTAINS(core.text, "(VGPi ActMAvg=0.4178133", "<VGPePr 0<0=0.8369");
    }

    void writtenThenReadIsIdentical() {
        AXON_VERIFY_PROPERTY([&] {
            // The last is the float that changes if it is read through a double.
            std::vector values{-0.0F, 1e-45F, 3.4028235e38F, 1e10F, std::bit_cast<float>(0x15AE43FDU)};
            for (size_t count = pick(0, 50); count > 0; --count) {
                const auto value = std::bit_cast<float>(static_cast<uint32_t>(pick(0, 0x7F7FFFFF)));
                values.push_back(count % 2 == 0 ? value : -value);
            }
            const auto file = folder_ / (pick(0, 1) == 0 ? "p.wts" : "p.wts.gz");
            writeWeights(file, "any", newPathsKey, [&](WeightsSink& sink) { giveValues(sink, values); });
            Transcript expected;
            giveValues(expected, values);
            RC_ASSERT(transcribe(file).text == expected.text);
        });
    }

    void damagedInputIsReadOrRefused() {
        const std::string zipped = zippedSample();
        AXON_VERIFY_PROPERTY(
            [&] { assertReadOrRefused([&] { read(damaged(pick(0, 3) == 0 ? zipped : sample_)); }); });
    }
};

QTEST_APPLESS_MAIN(WeightsTest)
#include "weights_test.moc"
