#include "core/model/library.hpp"
#include "tests/views/support/student.hpp"
#include "views/charts/figure_view.hpp"
#include "views/edit/controls/controls_panel.hpp"
#include "views/edit/controls/curves_panel.hpp"
#include "views/observe/representations/analysis_job.hpp"
#include "views/run/speed_control.hpp"

#include <QSet>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

class LessonsSlowTest : public QObject {
    Q_OBJECT

private slots:
    void everyLinkWorksInTheWindow_data() {
        QTest::addColumn<QString>("model");
        for (const BundledModel& model : bundledModels()) {
            if (std::filesystem::exists(model.file.parent_path() / "lesson.md")) {
                QTest::newRow(model.name.c_str()) << QString::fromStdString(model.file.string());
            }
        }
    }

    void everyLinkWorksInTheWindow() {
        QFETCH(QString, model);
        Student student(model.toStdString());
        QVERIFY2(student.pane().lesson() != nullptr, qPrintable(student.textOf("lessonFault")));
        const Lesson lesson = *student.pane().lesson();
        auto& speed = student.find<SpeedControl>();
        const auto isAtRest = [&] {
            if (speed.speed() != 0) {
                speed.setSpeed(0);
            }
            return !student.isPlaying() && !student.find<CurvesPanel>().isDrawing() &&
                   !student.find<AnalysisJob>().isRunning();
        };

        QSet<QString> followed;
        for (size_t step = 0; step < lesson.steps.size(); ++step) {
            if (step > 0) {
                student.push("lessonNext");
            }
            for (const Student::Link& link : student.links()) {
                const QByteArray name = link.text.toUtf8();
                student.clickLink(link);
                AXON_WAIT_UNTIL(isAtRest());
                followed << link.target;
                QCOMPARE(student.errors.join('\n'), "");
                QVERIFY2(student.sees("lesson"), name);
                QVERIFY2(!ControlsPanel::suits(student.session.outline().model) || student.sees("controls"),
                         name);
                QVERIFY2(student.window.netView().sceneWidget()->isVisible(), name);
                QCOMPARE(student.window.size(), QSize(1366, 768));
                const auto& figure = student.find<FigureView>();
                QVERIFY2(!figure.isVisible() || figure.figure() != nullptr,
                         name + ": " + figure.message().toUtf8());
            }
        }
        QCOMPARE(static_cast<size_t>(followed.size()), lesson.links.size());
    }
};

AXON_WINDOW_TEST_MAIN(LessonsSlowTest)
#include "lessons_slow_test.moc"
