#include "core/formats/sheet.hpp"
#include "tests/support/damage.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/property.hpp"

#include <fmt/core.h>

using namespace axon;
using namespace axon::test;
using namespace std::string_literals;

class SheetTest : public QObject {
    Q_OBJECT

    std::string read(std::string_view bytes) {
        std::string text;
        for (const SheetSet& set : readSheetSets(folder_.write("s.params", bytes))) {
            for (const Sheet& sheet : set.sheets) {
                for (const SheetRule& rule : sheet.rules) {
                    text += fmt::format("{}/{}/{}", set.name, sheet.name, rule.selector);
                    for (const SheetSetting& setting : rule.settings) {
                        text += fmt::format(" {}={}", setting.path, setting.value);
                    }
                }
            }
        }
        return text;
    }

    TempFolder folder_;

private slots:
    void readsEveryLevel() {
        const std::string params = R"({"Layer.Gi": "1.8", "Layer.A": 2, "Layer.B": 0.1, "Layer.On": true})";
        const std::string rule = R"({"Sel": "Layer", "Desc": "", "Params": )" + params + "}";
        const std::string sheets = R"({"Network": [)" + rule + "]}";
        const std::string set = R"({"Name": "Base", "Sheets": )" + sheets + "}";
        for (const std::string& text : {params, rule, "[" + rule + "]", sheets, set, "[" + set + "]",
                                        "{\"Base\": " + set + "}", "{\"Base\": [" + rule + "]}"}) {
            QCOMPARE(read(text), "Base/Network/Layer Layer.Gi=1.8 Layer.A=2 Layer.B=0.1 Layer.On=true"s);
        }
    }

    void refusesWithPlaceAndCause() {
        AXON_VERIFY_REFUSED(read(""), "s.params", "empty");
        AXON_VERIFY_REFUSED(read("[\n{\"Sel\": \"Layer\",}]"), "s.params:2", "not valid JSON");
        AXON_VERIFY_REFUSED(read("[\n{\"Params\": {}}]"), "s.params:2", "\"Sel\"");
        AXON_VERIFY_REFUSED(read("{\"Sel\": \"Layer\",\n\"Params\": 3\n}"), "s.params:2", "an object");
        AXON_VERIFY_REFUSED(read("{\"Layers\": []}"), "weights file");
    }

    void readsEmergentsOwnSheets() {
        AXON_SKIP_WITHOUT_SHARED();
        const auto folder = sharedFolder() / "reference/emergent-files";
        QCOMPARE(readSheetSets(folder / "ra25_std.params").size(), 4U);
        AXON_VERIFY_CONTAINS(
            read(bytesOf(folder / "ra25_std.params")),
            "Base/Network/.Back Prjn.WtScale.Rel=0.2Base/Network/#Output Layer.Inhib.Layer.Gi=1.4",
            "DefaultInhib/Sim/Sim Sim.MaxEpcs=100", "WtBalOn/Network/Prjn Prjn.Learn.WtBal.On=true");
        AXON_VERIFY_REFUSED(readSheetSets(folder / "ra25_dump.params"), "ra25_dump.params:1:", "JSON");
    }

    void damagedInputIsReadOrRefused() {
        const std::string sample = bytesOf(sourceFolder() / "tests/samples/v1/sets.params");
        AXON_VERIFY_PROPERTY([&] { assertReadOrRefused([&] { read(damaged(sample)); }); });
    }
};

QTEST_APPLESS_MAIN(SheetTest)
#include "sheet_test.moc"
