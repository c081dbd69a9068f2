#include "core/formats/atomic_file.hpp"
#include "core/lessons/checking.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "tests/views/support/pupil.hpp"
#include "views/base/text.hpp"
#include "views/charts/figure_view.hpp"
#include "views/edit/controls/curves_panel.hpp"
#include "views/lessons/claim_card.hpp"
#include "views/lessons/fields.hpp"
#include "views/lessons/notebook.hpp"
#include "views/run/speed_control.hpp"
#include "views/session/settings/control_link.hpp"

#include <QAbstractItemView>
#include <QComboBox>
#include <QCryptographicHash>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QProgressBar>
#include <QRadioButton>
#include <QSettings>
#include <QTextBrowser>
#include <QToolTip>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

class LessonTest : public QObject {
    Q_OBJECT

    std::unique_ptr<TempFolder> folder_;
    std::string model_;

private slots:
    void aNotebookOfFormat1OpensAndANewerOneIsLeftAlone() {
        const Lesson lesson =
            parseLesson(bytesOf(sourceFolder() / "tests/samples/v1/course/lesson.md"), "sample.md");
        const QString name =
            "lesson-" + QCryptographicHash::hash("sample.md", QCryptographicHash::Sha256).toHex().first(16);
        const std::filesystem::path file = toPath(
            QSettings(QSettings::IniFormat, QSettings::UserScope, QCoreApplication::organizationName(), name)
                .fileName());
        std::string bytes = bytesOf(sourceFolder() / "tests/samples/v1/notebook.ini");
        create_directories(file.parent_path());
        writeAtomically(file, bytes);
        const Notebook kept(lesson.file);
        const Answer answer = kept.answer(lesson, 0);
        QVERIFY(kept.student() == "A student" && kept.step() == 2 && kept.conclusions() == "Leak wins.");
        QVERIFY(answer.isChecked && answer.holds && answer.prediction == "It silences it" &&
                answer.figures.size() == 1);
        QCOMPARE(kept.exhibits().at(0).png, "picture");

        writeAtomically(file, bytes.replace(bytes.find("format=1"), 8, "format=22"));
        Notebook(lesson.file).setStudent("Another");
        QVERIFY(bytesOf(file) == bytes);
    }

    void init() {
        folder_ = std::make_unique<TempFolder>();
        model_ = writeCourse(*folder_);
    }

    void itShowsAStepAtATime() {
        Pupil pupil(model_, 0);
        QVERIFY(pupil.sees("lesson") && pupil.sees("controls") && pupil.sees("scope"));
        AXON_VERIFY_CONTAINS(pupil.pageText().toStdString(), "A small lesson", "<b>down</b>",
                             "<a href=", "<img src=");
        QCOMPARE(pupil.links().size(), size_t{2});
        // The picture is there, and has been made to fit.
        const int width = pupil.links()[0].prose->width();
        const int shown = countPixels(pupil.page().grab().toImage(), Qt::magenta);
        QVERIFY(shown > width * width / 12 && shown < width * width / 9);

        QVERIFY(!pupil.find<QPushButton>("lessonBack").isEnabled());
        pupil.push("lessonNext");
        QVERIFY(pupil.pageText().startsWith("Actions"));
        QTest::keyClick(&pupil.find<QComboBox>("lessonSteps"), Qt::Key_Down);
        QVERIFY(pupil.pageText().startsWith("Claims"));
        QCOMPARE(pupil.find<QPushButton>("lessonNext").text(), "Save Report…");
        pupil.push("lessonBack");
        QCOMPARE(pupil.step(), 1);

        TempFolder other;
        pupil.open(writeSmallModel(other));
        QVERIFY(!pupil.pane().isVisible() && pupil.sees("network"));
        QVERIFY(!pupil.find<QDockWidget>("lessonDock").toggleViewAction()->isVisible());
        QVERIFY(!pupil.find<QAction>("saveReport").isEnabled());
    }

    void aLinkLeavesTheNetworkAsTheCommandLineDoes() {
        Pupil pupil(model_, 0);
        pupil.follow("Run");
        pupil.follow("look");
        QCOMPARE(pupil.leak(), "0.5");
        QCOMPARE(pupil.progress().trial, 2);
        QCOMPARE(pupil.progress().cycle, 6);
        const Watch& watch = pupil.frame().watch;
        QVERIFY(watch.picked == (UnitRef{1, 4}));
        QCOMPARE(watch.variable, "Ge");
        QVERIFY(pupil.find<QAction>("net2D").isChecked());
        QCOMPARE(watch.scopeVariables, (std::vector<std::string>{"Vm", "Gi"}));
        QCOMPARE(pupil.textOf("speedText"), "200 cycles/s");

        Bench bench({readModel(model_)}, [] { return true; });
        bench.perform(pupil.pane().lesson()->links[0]);
        pupil.session.showVariable("Vm");
        pupil.session.settle();
        QCOMPARE(pupil.frame().values[1][4],
                 static_cast<float>(bench.measure(parseExpression("mean(\"Hidden:4\", Vm)"), {})));
    }

    void linksRunAndTest() {
        Pupil pupil(model_, 1);
        pupil.follow("train");
        QCOMPARE(pupil.epochLog().rowCount(), size_t{3});
        pupil.follow("init");
        QCOMPARE(pupil.progress().elapsedCycles, 0);
        for (const auto& [link, rows] : {std::pair("test", 4U), {"half", 2U}, {"try", 1U}}) {
            pupil.follow(link);
            QCOMPARE(pupil.frame().testLog->rowCount(), rows);
        }
        QCOMPARE(pupil.progress().trialName, "c");
        pupil.follow("wait");
        QCOMPARE(pupil.progress().trialName, "d");
        QCOMPARE(pupil.progress().cycle, 1);
        pupil.follow("toggle");
        QVERIFY(pupil.frame().values[0][3] > 0.3F && pupil.frame().values[0][2] < 0.1F);
        QCOMPARE(pupil.errors, QStringList());
    }

    void panelsComeUpBesideTheLesson() {
        Pupil pupil(model_, 1);
        pupil.follow("curve");
        AXON_WAIT_UNTIL(!pupil.find<CurvesPanel>().isDrawing());
        QVERIFY(pupil.sees("curves"));
        QCOMPARE(findSeries(pupil.plotOf("curves").plot(), "Vm")->points.size(), size_t{3});
        const int lessonWidth = pupil.pane().width();
        pupil.follow("analyse");
        AXON_WAIT_UNTIL(pupil.find<FigureView>().figure() != nullptr);
        QCOMPARE(pupil.find<QComboBox>("analysedLayer").currentText(), "Output");
        QCOMPARE(pupil.find<QAbstractItemView>("analyses").currentIndex().data().toString(), "Similarity");
        QVERIFY(pupil.sees("representations") && pupil.sees("lesson") && pupil.sees("controls"));
        QCOMPARE(pupil.window.size(), QSize(1366, 768));
        QCOMPARE(pupil.pane().width(), lessonWidth);
        pupil.follow("model");
        QVERIFY(pupil.sees("model") && pupil.sees("lesson") && pupil.sees("controls"));
        QCOMPARE(pupil.pane().width(), lessonWidth);
        const QSize least = pupil.window.minimumSizeHint();
        QVERIFY2(least.width() < 1000 && least.height() < 700,
                 qPrintable(QString("%1x%2").arg(least.width()).arg(least.height())));
    }

    void itStandsBesideTheGatingPanel() {
        std::filesystem::copy(findModel("sir").parent_path(), *folder_ / "sir");
        folder_->write("sir/lesson.md", "# Gates\n[Wait](<do:speed max; until Go, NoGo; panel gating>)");
        Student student((*folder_ / "sir").string());
        student.follow("Wait");
        QVERIFY(student.progress().cycle > 0);
        QVERIFY(student.sees("lesson") && student.sees("gatingCanvas") && student.sees("learningCurve"));
        QVERIFY(student.pane().width() >= 300 && student.find<QWidget>("gating").width() >= 560);
    }

    void stopOrAnotherLinkEndsAScript() {
        Pupil pupil(model_, 1);
        pupil.clickLink(pupil.link("slowly"));
        AXON_WAIT_UNTIL(pupil.frame().running);
        QCOMPARE(pupil.textOf("lessonStatus"), "Run one trial…");
        pupil.run(Qt::Key_Escape);
        QVERIFY(!pupil.isPlaying());

        pupil.clickLink(pupil.link("slowly"));
        AXON_WAIT_UNTIL(pupil.frame().running);
        pupil.follow("inhibit");
        QVERIFY(!pupil.frame().running && pupil.progress().ended < Grain::Trial);
        QCOMPARE(pupil.session.watch().variable, "Vm");

        pupil.clickLink(pupil.link("slowly"));
        AXON_WAIT_UNTIL(pupil.frame().running);
        pupil.open("neuron");
        QVERIFY(!pupil.isPlaying());
        QCOMPARE(pupil.errors, QStringList());
    }

    void aBrokenLinkNamesItsLine() {
        Pupil pupil(model_, 1);
        pupil.follow("mistyped");
        QCOMPARE(pupil.progress().elapsedCycles, 0);
        AXON_VERIFY_CONTAINS(pupil.textOf("bannerText").toStdString(), "lesson.md:16:", "Lek", "Leak");
        pupil.follow("unknown");
        AXON_VERIFY_CONTAINS(pupil.textOf("bannerText").toStdString(), "lesson.md:17:", "nobody");
        pupil.follow("in vain");
        AXON_VERIFY_CONTAINS(pupil.textOf("bannerText").toStdString(), "lesson.md:18:", "the run ended");
        QCOMPARE(pupil.errors.size(), 3);
    }

    void linksSayWhatTheyDoAndTakeKeys() {
        Pupil pupil(model_, 0);
        const Student::Link link = pupil.link("Run");
        const QPoint place = pupil.placeOf(link);
        QHelpEvent hover(QEvent::ToolTip, place, link.prose->viewport()->mapToGlobal(place));
        QApplication::sendEvent(link.prose->viewport(), &hover);
        AXON_VERIFY_CONTAINS(QToolTip::text().toStdString(), "Run 2 trials", "Set Leak to 0.5");
        QToolTip::hideText();

        pupil.page().setFocus();
        pupil.press(Qt::Key_Tab);
        pupil.press(Qt::Key_Tab);
        pupil.press(Qt::Key_Return);
        AXON_WAIT_UNTIL(!pupil.isPlaying());
        QCOMPARE(pupil.session.watch().variable, "Ge");
        QCOMPARE(pupil.progress().elapsedCycles, 0);
        pupil.press(Qt::Key_Tab);
        pupil.press(Qt::Key_Space);
        QCOMPARE(pupil.step(), 1);
        pupil.press(Qt::Key_Return);
        pupil.page().setFocus();
        pupil.press(Qt::Key_Tab);
        QVERIFY(pupil.card(0).isAncestorOf(QApplication::focusWidget()));
        pupil.press(Qt::Key_Space);
        pupil.press(Qt::Key_Down);
        QVERIFY(pupil.card(0).findChildren<QRadioButton*>().at(1)->isChecked());
        pupil.press(Qt::Key_Tab);
        pupil.press(Qt::Key_Return);
        AXON_WAIT_UNTIL(!pupil.verdict(0).empty());
        AXON_VERIFY_CONTAINS(pupil.verdict(0), "Your prediction was right");
    }

    void aClaimIsPredictedAndThenMeasured() {
        Pupil pupil(model_, 2);
        pupil.session.init(7);
        addRule(pupil, "#Input:Layer.Act.Clamp.Ge=0"); // only the file counts
        QCOMPARE(pupil.verdict(0), "");
        QVERIFY(!Workbench::findIn<QPushButton>(pupil.card(0), "checkClaim").isEnabled());
        pupil.predict(0, 0);
        pupil.check(0);
        const Claim& claim = pupil.pane().lesson()->claims[0];
        const auto findings =
            checkClaims({claim}, {readModel(model_), {.seed = 7}}, [](double) { return true; });
        AXON_VERIFY_CONTAINS(pupil.verdict(0), "Not as you predicted", "It <u>silences</u>", claim.statement,
                             "usual Ge = " + findings.value().at(0).figures.at(1).value(), "seeds 7 to 9",
                             "3 of 3");
        pupil.predict(0, 1);
        QVERIFY(pupil.card(0).findChildren<QRadioButton*>().at(0)->isChecked());
        QCOMPARE(pupil.textOf("lessonStatus"), "1 of 3 checked");
        QCOMPARE(pupil.progress().elapsedCycles, 0);

        pupil.push(pupil.card(0), "showClaim");
        AXON_WAIT_UNTIL(!pupil.isPlaying());
        QCOMPARE(pupil.leak(), "50");
        QCOMPARE(pupil.progress().epoch, 1);
        QCOMPARE(pupil.find<SpeedControl>().speed(), 5000);

        pupil.write(pupil.card(1), "prediction", "nine, I think");
        pupil.check(1);
        AXON_VERIFY_CONTAINS(pupil.verdict(1), "did not bear this out", "Epochs == 9", "Epochs = 3");
    }

    void aCheckCanBeCancelledOrFail() {
        Pupil pupil(model_, 2);
        pupil.push(pupil.card(2), "checkClaim");
        pupil.run(Qt::Key_C);
        QCOMPARE(pupil.progress().cycle, 0);
        QCOMPARE(Workbench::findIn<QPushButton>(pupil.card(2), "checkClaim").text(), "Cancel");
        pupil.check(2);
        QCOMPARE(pupil.verdict(2), "This takes for ever.");

        std::filesystem::rename(*folder_ / "all.tsv", *folder_ / "away.tsv");
        pupil.check(2);
        AXON_VERIFY_CONTAINS(pupil.verdict(2), "could not be measured", "all.tsv");
        std::filesystem::rename(*folder_ / "away.tsv", *folder_ / "all.tsv");
        pupil.push(pupil.card(2), "checkClaim"); // closing the window must not wait for it
    }

    void theTwinKeepsTheStepAndTheAnswers() {
        Pupil pupil(model_, 2);
        pupil.predict(0, 1);
        pupil.check(0);
        const std::string verdict = pupil.verdict(0);
        pupil.push("lessonBack");
        pupil.follow("rates");
        QCOMPARE(pupil.session.outline().model.algorithm, "leabra");
        QCOMPARE(pupil.leak(), "0.4");
        QCOMPARE(pupil.progress().ended, Grain::Trial);
        QCOMPARE(pupil.step(), 1);
        pupil.push("lessonNext");
        pupil.check(0);
        QCOMPARE(pupil.verdict(0), verdict);
        pupil.push(pupil.card(0), "showClaim");
        AXON_WAIT_UNTIL(!pupil.isPlaying());
        QCOMPARE(pupil.session.outline().model.algorithm, "axon");
        QCOMPARE(pupil.errors, QStringList());
    }

    void answersAreKeptUntilErased() {
        {
            Pupil pupil(model_, 2);
            pupil.predict(0, 1);
            pupil.check(0);
            pupil.open("neuron");
            pupil.open(model_);
            pupil.write(pupil.card(1), "prediction", "three");
        }
        Pupil pupil(model_, 0);
        QCOMPARE(pupil.step(), 2);
        AXON_VERIFY_CONTAINS(pupil.verdict(0), "was right");
        QCOMPARE(Workbench::findIn<NoteField>(pupil.card(1), "prediction").toPlainText(), "three");

        choose(pupil, "startLessonOver");
        pupil.push("eraseAnswers");
        QCOMPARE(pupil.step(), 0);
        pupil.open("neuron");
        pupil.open(model_);
        QCOMPARE(pupil.textOf("lessonStatus"), "0 of 3 checked");
    }

    void aClosedLessonGivesItsRoomBack() {
        Pupil pupil(model_, 0);
        auto& dock = pupil.find<QDockWidget>("lessonDock");
        const int width = pupil.window.netView().width();
        QTest::mouseClick(&Workbench::findIn<QAbstractButton>(dock, "closePanelButton"), Qt::LeftButton);
        AXON_WAIT_UNTIL(pupil.window.netView().width() > width + 300 && pupil.sees("controls"));
        pupil.open("neuron");
        pupil.open(model_);
        QVERIFY(!dock.isVisible());
        dock.toggleViewAction()->trigger();
        AXON_WAIT_UNTIL(pupil.sees("lesson") && pupil.sees("controls"));
    }

    void aChangedLessonIsReadAgain() {
        Pupil pupil(model_, 2);
        pupil.predict(0, 1);
        pupil.check(0);
        folder_->write("spikes/lesson.md", "# Out\n\n[Away](page.html)\n");
        AXON_WAIT_UNTIL(pupil.pane().lesson() == nullptr);
        QVERIFY(pupil.sees("lessonFault"));
        AXON_VERIFY_CONTAINS(pupil.textOf("lessonFault").toStdString(), "lesson.md:3:", "page.html");
        QVERIFY(!pupil.find<QAction>("startLessonOver").isEnabled());
        pupil.open("neuron");
        pupil.open(model_);
        QCOMPARE(pupil.session.outline().model.name, "small");
        QVERIFY(pupil.sees("lessonFault"));

        const auto mend = [&](const QString& from, const QString& to) {
            std::filesystem::rename(
                folder_->write("draft.md", toQt(smallLessonText()).replace(from, to).toStdString()),
                *folder_ / "spikes/lesson.md");
        };
        mend("## Claims", "## Mended");
        AXON_WAIT_UNTIL(pupil.pane().lesson() != nullptr);
        QVERIFY(pupil.pageText().startsWith("Mended"));
        AXON_VERIFY_CONTAINS(pupil.verdict(0), "was right");
        // The old figures say nothing of a claim that is measured otherwise.
        mend("Leak=50", "Leak=40");
        AXON_WAIT_UNTIL(pupil.pageText().startsWith("Claims"));
        QCOMPARE(pupil.verdict(0), "");
        QVERIFY(pupil.card(0).findChildren<QRadioButton*>().at(1)->isChecked());
    }

    void itFollowsTheThemeAndTheFont() {
        Pupil pupil(model_, 1);
        const QTextBrowser& prose = *pupil.links()[0].prose;
        QApplication::processEvents();
        const int height = prose.height();
        const QFont usual = QApplication::font();
        QFont large = usual;
        large.setPointSizeF(usual.pointSizeF() * 1.5);
        applyTheme(Theme::Dark);
        QApplication::setFont(large);
        const bool hasGrown = QTest::qWaitFor([&] { return prose.height() > height * 1.4; });
        const QImage picture = pupil.page().grab().toImage();
        const QPalette dark = QApplication::palette();
        QApplication::setFont(usual);
        applyTheme(Theme::Light);
        QVERIFY(hasGrown);
        QVERIFY(countPixels(picture, dark.color(QPalette::Base)) > picture.width() * picture.height() * 0.8);
        QVERIFY(countPixels(picture, seriesColor(0, dark)) > 300);
    }
};

AXON_WINDOW_TEST_MAIN(LessonTest)
#include "lesson_test.moc"
