// The PDF of a student's work on a lesson.

#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "tests/views/support/pupil.hpp"
#include "views/base/text.hpp"
#include "views/edit/controls/curves_panel.hpp"
#include "views/lessons/exhibits.hpp"
#include "views/lessons/report.hpp"
#include "views/session/document/document.hpp"
#include "views/session/settings/control_link.hpp"

#include <QDir>
#include <QDockWidget>
#include <QFileDialog>
#include <QLineEdit>
#include <QScopeGuard>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

std::string textOfPdf(const std::filesystem::path& file) {
    return toQt(runProgram("/usr/bin/env", {"pdftotext", file.string(), "-"}).out).simplified().toStdString();
}

qsizetype picturesInPdf(const std::filesystem::path& file) {
    return QByteArray::fromStdString(bytesOf(file)).count("/Subtype /Image");
}

// Empty if the report would not have that plot.
std::string captionOf(Workbench& bench, const QString& title) {
    bench.session.settle();
    for (const Exhibit& plot : currentPlots(bench.session, bench.window)) {
        if (plot.title.startsWith(title)) {
            return plot.settings.toStdString();
        }
    }
    return {};
}

} // namespace

class ReportTest : public QObject {
    Q_OBJECT

    TempFolder folder_;

private slots:
    void theReportHoldsTheStudentsWork() {
        Pupil pupil(writeCourse(folder_), 0);
        pupil.follow("Run");
        pupil.push("lessonNext");
        pupil.push("lessonNext");
        pupil.predict(0, 1);
        pupil.check(0);
        pupil.write(pupil.card(0), "claimNotes", "<img src=x> & %1 so");
        pupil.write(pupil.card(1), "prediction", "<h1>four");
        pupil.write(pupil.page(), "conclusions", "Leak wins.");
        pupil.raise("raster"); // the scope counts from behind it too
        const auto file = folder_ / "report.pdf";
        pupil.saveReport("Ada <b>", file);
        AXON_VERIFY_CONTAINS(textOfPdf(file), "A small lesson", "Ada <b>", "Leak = 0.5; seed 1",
                             "What does <i>leak</i> do?", "Prediction: It <u>silences</u>",
                             "prediction was right", "usual Ge = ", "<img src=x> & %1 so", "<h1>four",
                             "Not checked", "Leak wins.", "Scope, Hidden unit 0");
        QVERIFY(textOfPdf(file).find("nine epochs") == std::string::npos);

        pupil.addPicture("Network");
        pupil.push(pupil.page(), "removeExhibit");
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        pupil.addPicture("Network");
        const auto second = folder_ / "second.pdf";
        pupil.saveReport("Ada", second);
        QCOMPARE(picturesInPdf(second), 1);
        AXON_VERIFY_CONTAINS(textOfPdf(second), "Network. small (axon)");
        QCOMPARE(pupil.errors, QStringList());

        std::filesystem::create_symlink(folder_ / "absent/report.pdf", folder_ / "lost.pdf");
        pupil.saveReport("Ada", folder_ / "lost.pdf");
        AXON_VERIFY_CONTAINS(pupil.errors.join('\n').toStdString(), "lost.pdf");
    }

    void aCurveKeepsTheSettingsThatItWasDrawnWith() {
        Workbench bench("neuron");
        auto& curves = bench.find<CurvesPanel>();
        for (const char* leak : {"0.2", "0.5"}) {
            setControl(bench.session, "Leak", leak);
            curves.draw(bench.session.document().model().curves.front().type);
            AXON_WAIT_UNTIL(!curves.isDrawing());
        }
        bench.open("neuron-leabra");
        bench.goFlatOut();
        bench.session.runner().step(Grain::Trial, 2);
        const std::string caption = captionOf(bench, "Curves");
        QVERIFY2(caption.starts_with("neuron (axon); Leak = 0.5;"), caption.c_str());
        AXON_VERIFY_CONTAINS(caption, "Faint: neuron (axon); Leak = 0.2;", "Upright line: Excitation = ");
        QVERIFY(captionOf(bench, "Scope").starts_with("neuron-leabra (leabra)"));
        QCOMPARE(captionOf(bench, "Learning curve"), "");
    }

    void aPlotKeepsTheSettingsThatItWasComputedWith() {
        Pupil pupil(writeCourse(folder_), 0);
        const auto setLeak = [&](const char* value) { setControl(pupil.session, "Leak", value); };
        const auto step = [&](Grain grain, int count) {
            pupil.session.runner().step(grain, count);
            pupil.session.settle();
        };
        pupil.goFlatOut();
        setLeak("0.3");
        step(Grain::Epoch, 1);
        QCOMPARE(captionOf(pupil, "Learning curve"), "");
        setLeak("0.4");
        QCOMPARE(captionOf(pupil, "Scope"), "small (axon); Leak = 0.3; seed 1");
        step(Grain::Epoch, 1);
        const std::string first = "small (axon); Leak = 0.3; seed 1. From epoch 1: Leak = 0.4";
        QCOMPARE(captionOf(pupil, "Learning curve"), first);
        QCOMPARE(captionOf(pupil, "Scope"), "small (axon); Leak = 0.4; seed 1. Trained with " + first);

        pupil.session.document().edit("Edit", [](Document::Draft& draft) {
            draft.model.rules.push_back(parseRule("#Hidden:Layer.Inhib.Layer.Gi=2", {}));
        });
        pupil.session.init(7);
        step(Grain::Epoch, 2);
        const std::string second = "small (axon); Leak = 0.4; #Hidden:Layer.Inhib.Layer.Gi = 2; seed 7";
        QVERIFY(captionOf(pupil, "Learning curve").starts_with(second + ". Faint"));
        QVERIFY(captionOf(pupil, "Learning curve").ends_with(first));

        pupil.run(Qt::Key_T, Qt::ControlModifier);
        setLeak("9");
        pupil.raise("inspector");
        pupil.addPicture("Test");
        pupil.saveReport("Ada", folder_ / "test.pdf");
        AXON_VERIFY_CONTAINS(textOfPdf(folder_ / "test.pdf"), "Test. Tested in run 0, epoch 1.", "of 4 wrong");
        QVERIFY(captionOf(pupil, "Test").ends_with(second));
    }

    void theProposedNameIsThatOfTheFolder_data() {
        QTest::addColumn<QString>("within");
        QTest::newRow(".") << "spikes";
        QTest::newRow("..") << "spikes/below";
    }
    void theProposedNameIsThatOfTheFolder() {
        QFETCH(QString, within);
        writeCourse(folder_);
        std::filesystem::create_directory(folder_ / "spikes/below");
        const auto back = qScopeGuard([before = QDir::currentPath()] { QDir::setCurrent(before); });
        QDir::setCurrent(toQt((folder_ / within.toStdString()).string()));
        Pupil pupil(QTest::currentDataTag(), 0);
        choose(pupil, "saveReport");
        QTest::keyClick(&pupil.find<QLineEdit>("studentName"), Qt::Key_Return);
        QCOMPARE(QFileInfo(pupil.find<QFileDialog>().selectedFiles().value(0)).fileName(), "spikes-report.pdf");
    }

    // Each length of the first note moves the page breaks by a line.
    void aLongReportIsWholeWhereverItsPagesBreak() {
        constexpr size_t steps = 40;
        Report report;
        for (size_t index = 0; index < steps; ++index) {
            report.lesson.claims.emplace_back().question = "Question " + std::to_string(index) + "?";
            report.lesson.steps.emplace_back().passages.emplace_back().claim = index;
            report.answers.emplace_back().notes = QString("Note %1.").arg(index);
        }
        const auto file = folder_ / "long.pdf";
        for (int lines = 0; lines < 12; ++lines) {
            report.answers.front().notes += "\nmore";
            writeReport(report, file);
            const std::string text = textOfPdf(file);
            for (size_t index = 0; index < steps; ++index) {
                AXON_VERIFY_CONTAINS(text, "Question " + std::to_string(index) + "?",
                                     "Note " + std::to_string(index) + ".");
            }
        }
    }
};

AXON_WINDOW_TEST_MAIN(ReportTest)
#include "report_test.moc"
