// The PDF of a student's work on a lesson.

#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/pupil.hpp"
#include "views/common/text.hpp"
#include "views/lesson/report.hpp"

#include <QDockWidget>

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
        pupil.find<QDockWidget>("rasterDock").raise(); // the scope counts from behind it too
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
