#include "tests/support/expect.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/figure_view.hpp"
#include "views/charts/plot_artwork.hpp"
#include "views/network/scene_view.hpp"
#include "views/session/export/figure_file.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/panel.hpp"

#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSettings>
#include <QTabBar>
#include <QXmlStreamReader>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

// Each piece of text. Throws if the file is not well-formed.
QStringList textsInSvg(const QByteArray& svg) {
    QStringList texts;
    QXmlStreamReader xml(svg);
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == QString("text")) {
            texts << xml.readElementText();
        }
    }
    if (xml.hasError()) {
        throw std::runtime_error(xml.errorString().toStdString());
    }
    return texts;
}

QByteArray contentsOf(const std::filesystem::path& file) {
    return QByteArray::fromStdString(bytesOf(file));
}

std::string poppler(const std::vector<std::string>& command) {
    return toQt(runProgram("/usr/bin/env", command).out).simplified().toStdString();
}

class Author : public Workbench {
public:
    explicit Author(const std::string& model) : Workbench(model) { goFlatOut(); }

    Panel& bringUp(const QString& name) {
        raise(name);
        finish(*this);
        return find<Panel>(name);
    }
    // Through File ▸ Export.
    void command(const QString& view, const QString& action) {
        auto& menu = find<QMenu>("exportMenu");
        menu.popup({});
        const QList<QAction*> views = menu.actions();
        const auto found = std::ranges::find(views, view, &QAction::text);
        if (found == views.end()) {
            throw std::runtime_error("no view " + view.toStdString());
        }
        QMenu& own = *(*found)->menu();
        menu.close();
        own.popup({});
        QTest::mouseClick(&own, Qt::LeftButton, {}, own.actionGeometry(&findIn<QAction>(own, action)).center());
        QApplication::processEvents();
    }
    void openDialog(const QString& view) {
        command(view, "saveFigureAs");
        AXON_WAIT_UNTIL(hasDialog());
        activate(find<QDialog>("figureDialog"));
    }
    bool hasDialog() { return window.findChild<QDialog*>("figureDialog") != nullptr; }
    void fill(const QString& field, const QString& text) {
        QTest::keyClick(&find<QWidget>(field), Qt::Key_A, Qt::ControlModifier);
        QTest::keyClick(&find<QWidget>(field), Qt::Key_Delete);
        QTest::keyClicks(&find<QWidget>(field), text);
    }
    void select(const QString& list, int index) {
        QTest::keyClick(&find<QComboBox>(list), Qt::Key_Home);
        for (int step = 0; step < index; ++step) {
            QTest::keyClick(&find<QComboBox>(list), Qt::Key_Down);
        }
    }
    bool canSave() { return find<QPushButton>("saveFigure").isEnabled(); }
    void save(const std::filesystem::path& file) {
        QTest::mouseClick(&find<QPushButton>("saveFigure"), Qt::LeftButton);
        enterFile(*this, file);
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        activate(hasDialog() ? find<QWidget>("figureDialog") : window);
    }
    void saveView(const QString& view, const std::filesystem::path& file) {
        openDialog(view);
        save(file);
    }
    QImage preview() { return find<QWidget>("figurePreview").grab().toImage(); }
};

} // namespace

class FigureExportTest : public QObject {
    Q_OBJECT

    TempFolder folder_;
    std::string model_ = writeSmallModel(folder_);

private slots:
    void cleanup() {
        QSettings().remove("figure");
        applyTheme(Theme::Light);
    }

    void wordsAndRangesCanBeEdited() {
        Author author(model_);
        author.bringUp("learningCurve");
        author.run(Qt::Key_R);
        author.openDialog("Learning curve");
        const QImage before = author.preview();
        author.fill("figureTitle", "<b>Error</b> & more");
        QVERIFY(author.preview() != before);
        author.fill("figureAxis0", "Sweeps");
        author.fill("figureAxis1", "Share wrong");
        author.fill("figureAxis0To", "40");
        author.fill("figureAxis1From", "-2");
        author.fill("figureName0", "Mistakes");
        author.fill("figureName1", "");
        author.select("figureFormat", 1);
        author.select("figurePreset", 0);
        author.select("figureFont", author.find<QComboBox>("figureFont").findText("DejaVu Serif"));
        author.save(folder_ / "curve");
        QVERIFY(!author.hasDialog());

        const QByteArray svg = contentsOf(folder_ / "curve.svg");
        const QStringList texts = textsInSvg(svg);
        for (const char* text : {"<b>Error</b> & more", "Sweeps", "Share wrong", "Mistakes", "40", "-2"}) {
            QVERIFY2(texts.contains(text), text);
        }
        QCOMPARE(texts.filter(QRegularExpression("Epoch|PctErr|CosDiff")), QStringList());
        AXON_VERIFY_CONTAINS(svg.toStdString(), R"(width="85mm" height="65mm")", "DejaVu Serif");
        QCOMPARE(author.plotOf("learningCurve").plot().x.label, "Epoch");
        QCOMPARE(author.errors, QStringList());
    }

    void aPngHasItsSizeOnWhiteAndTheChoicesAreRemembered() {
        applyTheme(Theme::Dark);
        Author author(model_);
        author.run(Qt::Key_T);
        author.openDialog("Network");
        author.select("figureFormat", 2);
        author.select("figureUnit", 1);
        QCOMPARE(author.find<QLineEdit>("figureWidth").text(), "6.89");
        author.fill("figureWidth", "4");
        author.fill("figureHeight", "2,5");
        author.fill("figureDpi", "200");
        QCOMPARE(author.textOf("figureSummary"), "101.6 × 63.5 mm, 800 × 500 pixels");
        author.save(folder_ / "white");
        const QImage white((folder_ / "white.png").c_str());
        QCOMPARE(white.size(), QSize(800, 500));
        QCOMPARE(qRound(white.dotsPerMeterX() * 0.0254), 200);
        QVERIFY(countPixels(white, Qt::white) > 800 * 500 / 2);

        author.openDialog("Network");
        QTest::keyClick(&author.find<QCheckBox>("figureWhite"), Qt::Key_Select);
        author.save(folder_ / "dark");
        const QImage dark((folder_ / "dark.png").c_str());
        QCOMPARE(dark.size(), QSize(800, 500));
        QCOMPARE(dark.pixelColor(0, 0), QApplication::palette().color(QPalette::Base));
    }

    void theNetworkIsVectorsWithoutItsSelection_data() {
        QTest::addColumn<bool>("isSolid");
        QTest::newRow("3D") << true;
        QTest::newRow("2D") << false;
    }
    void theNetworkIsVectorsWithoutItsSelection() {
        QFETCH(bool, isSolid);
        Author author(model_);
        author.window.netView().chooseSolid(isSolid);
        author.run(Qt::Key_T);
        author.session.pick({1, 5});
        author.session.select(1);
        author.session.settle();
        const QColor picked = author.find<SceneView>().scene().style().picked;
        QVERIFY(countPixels(author.window.netView().grabScene(), picked) > 100);

        author.openDialog("Network");
        author.fill("figureAxis0", "Firing");
        author.fill("figureAxis0To", "0.75");
        author.save(folder_ / (isSolid ? "solid.pdf" : "flat.pdf"));
        const std::filesystem::path pdf = folder_ / (isSolid ? "solid.pdf" : "flat.pdf");
        AXON_VERIFY_CONTAINS(poppler({"pdfinfo", pdf}), "Pages: 1 ", "Page size: 496 x 283 pts");
        AXON_VERIFY_CONTAINS(poppler({"pdftotext", pdf, "-"}), "Input", "Hidden", "Output", "Firing", "0.75");
        QVERIFY(!contentsOf(pdf).contains("/Subtype /Image"));
        poppler({"pdftoppm", "-png", "-singlefile", pdf, folder_ / "net"});
        const QImage page((folder_ / "net.png").c_str());
        QCOMPARE(countPixels(page, picked), 0);
        QVERIFY(countPixels(page, author.find<SceneView>().scene().style().plate) > 1000);
    }

    void everyViewIsVectorsWithItsText_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("panel");
        QTest::addColumn<QString>("word");
        for (const auto& [model, panel, word] : {std::tuple("ra25", "scope", "Cycle"),
                                                 {"ra25", "raster", "Hidden1"},
                                                 {"ra25", "health", "Hidden1"},
                                                 {"ra25", "unit", "ActAvg"},
                                                 {"ra25", "inspector", "Ge"},
                                                 {"ra25", "representations", "Variance"},
                                                 {"ra25", "patterns", "Output"},
                                                 {"sir", "gating", "Dopamine"},
                                                 {"hip", "memory", "Target"},
                                                 {"fsa", "prediction", "Grammar"},
                                                 {"hip", "", "CA3"},
                                                 {"sir", "", "PFC"},
                                                 {"ra25", "", "Hidden1"}}) {
            QTest::addRow("%s-%s", model, panel) << model << panel << word;
        }
    }
    void everyViewIsVectorsWithItsText() {
        QFETCH(QString, model);
        QFETCH(QString, panel);
        QFETCH(QString, word);
        Author author(model.toStdString());
        const QString title = panel.isEmpty() ? "Network" : author.bringUp(panel).windowTitle();
        author.run(Qt::Key_T);
        author.run(Qt::Key_T);
        if (panel == "representations") {
            AXON_WAIT_UNTIL(author.find<FigureView>().figure() != nullptr);
        }
        author.session.setCursor(author.progress().elapsedCycles - 10);
        author.session.settle();
        const std::string name = QTest::currentDataTag();
        author.saveView(title, folder_ / (name + ".svg"));
        author.saveView(title, folder_ / (name + ".pdf"));
        const QByteArray svg = contentsOf(folder_ / (name + ".svg"));
        QVERIFY(textsInSvg(svg).join(' ').contains(word, Qt::CaseInsensitive));
        QVERIFY(!svg.contains("<image") && !svg.contains(cursorColor(paperPalette()).name().toLatin1()));
        QVERIFY(
            toQt(poppler({"pdftotext", folder_ / (name + ".pdf"), "-"})).contains(word, Qt::CaseInsensitive));
        QVERIFY(!contentsOf(folder_ / (name + ".pdf")).contains("/Subtype /Image"));
        QCOMPARE(author.errors, QStringList());
    }

    void theFigureIsOfTheMomentAtWhichTheDialogOpened() {
        Author author(model_);
        author.run(Qt::Key_T);
        author.saveView("Network", folder_ / "first.svg");
        author.openDialog("Network");
        author.session.runner().step(Grain::Trial, 2);
        author.session.settle();
        author.save(folder_ / "held.svg");
        author.saveView("Network", folder_ / "later.svg");
        QVERIFY(bytesOf(folder_ / "held.svg") == bytesOf(folder_ / "first.svg"));
        QVERIFY(bytesOf(folder_ / "later.svg") != bytesOf(folder_ / "first.svg"));
    }

    void badChoicesAreRefusedAtOnce() {
        Author author(model_);
        author.bringUp("raster");
        author.run(Qt::Key_T);
        author.openDialog("Raster");
        author.select("figureFormat", 2);
        for (const auto& [field, bad, good, message] :
             {std::tuple("figureWidth", "1e9", "175", "between 10 and 1500 mm"),
              {"figureHeight", "nan", "100", "must be numbers"},
              {"figureWidth", "1450", "175", "pixels are too many"},
              {"figurePoints", "70", "8", "too small for text of 70 pt"},
              {"figureAxis0From", "early", "", "X axis: the ends of the range must be numbers"},
              {"figureAxis0To", "-5", "", "from a lower number to a higher one"},
              {"figureAxis0To", "1e300", "", "too wide"},
              {"figureAxis0To", "5000", "100", "whole cycles from 0 to 400"}}) {
            author.fill(field, bad);
            AXON_VERIFY_CONTAINS(author.textOf("figureFault").toStdString(), message);
            QVERIFY(!author.canSave());
            author.fill(field, good);
            QVERIFY(author.canSave());
        }
        author.save(folder_ / "raster.bmp");
        AXON_VERIFY_CONTAINS(author.textOf("figureFault").toStdString(), "must end in .pdf, .svg or .png");
        QVERIFY(!std::filesystem::exists(folder_ / "raster.bmp"));
        author.save(folder_ / "raster.svg");
        const QStringList texts = textsInSvg(contentsOf(folder_ / "raster.svg"));
        QVERIFY(texts.contains("100") && !texts.contains("200"));
    }

    void aViewOfSeveralPartsOffersEach() {
        Author author(model_);
        author.bringUp("unit");
        author.run(Qt::Key_R);
        author.openDialog("Unit");
        author.select("figurePart", author.find<QComboBox>("figurePart").findText("Responses to the patterns"));
        author.save(folder_ / "table.svg");
        const QStringList texts = textsInSvg(contentsOf(folder_ / "table.svg"));
        QVERIFY(texts.contains("Pattern") && texts.contains("<b>a</b>"));
    }

    void healthLeavesOutThePickedUnit() {
        Author author(model_);
        author.bringUp("health");
        author.session.pick({1, 5});
        author.session.select(1);
        author.run(Qt::Key_R);
        QTest::keyClick(&author.find<QTabBar>("healthPages"), Qt::Key_Right);
        auto& units = author.find<PlotWidget>("healthDistribution");
        QVERIFY(findSeries(units.plot(), "unit 5") != nullptr && units.plot().cursor);
        const QByteArray svg =
            figureBytes(artworksOf(author.find<Panel>("health"), &units).front(), {FigureFormat::Svg});
        QVERIFY(textsInSvg(svg).contains("ActAvg") && !textsInSvg(svg).contains("unit 5"));
        QVERIFY(!svg.contains(cursorColor(paperPalette()).name().toLatin1()));
    }

    void theOddestChoicesThatAreAllowedGiveSoundFiles() {
        Author author(model_);
        author.run(Qt::Key_R);
        std::vector<Artwork> artworks = artworksOf(author.window.netView());
        for (const char* panel : {"scope", "learningCurve", "raster", "unit", "patterns"}) {
            std::ranges::move(artworksOf(author.bringUp(panel)), std::back_inserter(artworks));
        }
        const PageSetup tiny{.format = FigureFormat::Svg, .size = {10, 10}, .fontPoints = 4.5};
        QCOMPARE(tiny.fault(), "");
        for (Artwork& artwork : artworks) {
            artwork.captions.title = artwork.captions.note = QString("a\x01 <long> title ").repeated(50);
            for (const Interval range : {Interval{-1e30, 1e30}, Interval{0, 1e-30}}) {
                for (Captions::Axis& axis : artwork.captions.axes) {
                    axis.range = axis.range && !axis.heldCycles ? range : axis.range;
                }
                const QByteArray svg = figureBytes(artwork, tiny);
                QVERIFY(!textsInSvg(svg).empty());
                QVERIFY(!QString(svg).contains(QRegularExpression(R"(\b(nan|inf)\b)")));
            }
        }
    }

    void aLineBreaksOffOutsideItsRangeAndAHiddenOneIsLeftOut() {
        const Plot plot{.series = {{.points = {{0, 0}, {1, 10}, {9, 10}, {10, 0}}},
                                   {.name = "Hidden", .color = 1, .points = {{0, 1}, {10, 1}}}}};
        Artwork artwork = plotArtwork(plot, {.hidden = {"Hidden"}});
        artwork.usual = {600, 300};
        QCOMPARE(artwork.captions.legend, QStringList());
        const auto inMiddle = [&] {
            return countPixels(figureImage(artwork, 2).copy(500, 0, 200, 600), seriesColor(0, paperPalette()));
        };
        QVERIFY(inMiddle() >= 200);
        artwork.captions.axes[1].range = {0, 5};
        QCOMPARE(inMiddle(), 0);
    }

    void aPictureIsCopiedAtOnce() {
        Author author(model_);
        author.command("Network", "copyPicture");
        AXON_WAIT_UNTIL(!QApplication::clipboard()->image().isNull());
        QCOMPARE(QApplication::clipboard()->image().size(),
                 2 * author.find<SceneView>().size().expandedTo({640, 360}));
    }
};

AXON_WINDOW_TEST_MAIN(FigureExportTest)
#include "figure_export_test.moc"
