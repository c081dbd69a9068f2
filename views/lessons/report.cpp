#include "views/lessons/report.hpp"

#include "core/formats/atomic_file.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/lessons/exhibits.hpp"
#include "views/lessons/verdict.hpp"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QDate>
#include <QGuiApplication>
#include <QPainter>
#include <QPdfWriter>
#include <QScreen>
#include <QTextBlock>
#include <QTextDocument>
#include <QUrl>

#include <algorithm>
#include <climits>
#include <stdexcept>

namespace axon::views {
namespace {

constexpr double widestPictureInches = 6.4;
constexpr double highestPictureInches = 3.6;

QString paragraph(const QString& label, const QString& text) {
    return QString("<p style=\"white-space:pre-wrap\"><i>%1</i> %2</p>")
        .arg(label, text.trimmed().toHtmlEscaped());
}

QString heading(const QString& tag, const QString& text) {
    return QString("<%1>%2</%1>").arg(tag, text.toHtmlEscaped());
}

QString claimHtml(const Claim& claim, const Answer& answer) {
    QString html;
    if (!claim.question.empty()) {
        html += heading("h4", toQt(claim.question)) +
                paragraph(QObject::tr("Prediction:"),
                          answer.prediction.trimmed().isEmpty() ? QObject::tr("(none)") : answer.prediction);
    } else if (!answer.isChecked) {
        html += heading("p", toQt(claim.statement));
    }
    html += answer.isChecked ? verdictHtml(claim, answer, paperPalette())
                             : heading("p", QObject::tr("Not checked."));
    return answer.notes.trimmed().isEmpty() ? html : html + paragraph(QObject::tr("Notes:"), answer.notes);
}

class Pages {
public:
    explicit Pages(const Report& report) {
        const Lesson& lesson = report.lesson;
        html_ = heading("h1", toQt(lesson.title)) +
                paragraph(QObject::tr("Name:"), report.student.trimmed().isEmpty() ? "—" : report.student) +
                paragraph(QObject::tr("Date:"), QDate::currentDate().toString(Qt::ISODate)) +
                paragraph(QObject::tr("Settings at the end:"), report.settings);
        for (size_t step = 0; step < lesson.steps.size(); ++step) {
            addStep(report, step);
        }
        if (!report.conclusions.trimmed().isEmpty()) {
            html_ += heading("h2", QObject::tr("Conclusions")) + paragraph({}, report.conclusions);
        }
        html_ += report.plots.empty() ? "" : heading("h2", QObject::tr("Plots"));
        for (const Exhibit& plot : report.plots) {
            html_ += exhibitHtml(plot);
        }
    }

    void print(QPdfWriter& writer) {
        const QSizeF page = writer.pageLayout().paintRectPixels(writer.resolution()).size();
        const double footer = 0.35 * writer.resolution();
        const QSizeF body(page.width(), page.height() - footer);
        QFont font;
        font.setPointSizeF(9.5);
        document_.setDefaultFont(font);
        document_.setDefaultStyleSheet(
            "p { margin: 0 0 5px 0; } h2 { font-size: large; margin: 18px 0 6px 0; }"
            "h4 { margin: 10px 0 4px 0; } h1 { font-size: x-large; margin-bottom: 10px; }");
        document_.documentLayout()->setPaintDevice(&writer);
        document_.setHtml(html_);
        document_.setPageSize(body);
        keepHeadingsWithText(body.height());

        QPainter painter;
        if (!painter.begin(&writer)) {
            throw std::runtime_error("the report could not be made into a PDF");
        }
        painter.setRenderHint(QPainter::LosslessImageRendering);
        for (int index = 0; index < document_.pageCount(); ++index) {
            if (index > 0) {
                writer.newPage();
            }
            QAbstractTextDocumentLayout::PaintContext context;
            context.palette = paperPalette();
            context.clip = QRectF(QPointF(0, index * body.height()), body);
            painter.save();
            painter.translate(-context.clip.topLeft());
            painter.setClipRect(context.clip);
            document_.documentLayout()->draw(&painter, context);
            painter.restore();
            painter.setFont(font);
            painter.drawText(QRectF(QPointF(), page), Qt::AlignBottom | Qt::AlignHCenter,
                             QObject::tr("%1 of %2").arg(index + 1).arg(document_.pageCount()));
        }
    }

private:
    void addStep(const Report& report, size_t step) {
        const Lesson& lesson = report.lesson;
        QString html;
        for (const Lesson::Passage& passage : lesson.steps[step].passages) {
            if (passage.claim) {
                html += claimHtml(lesson.claims[*passage.claim], report.answers[*passage.claim]);
            }
        }
        for (const Exhibit& exhibit : report.exhibits) {
            html += stepOf(exhibit, lesson) == step ? exhibitHtml(exhibit) : "";
        }
        if (!html.isEmpty()) {
            html_ +=
                heading(
                    "h2",
                    QObject::tr("Step %1. %2").arg(QString::number(step + 1), toQt(lesson.steps[step].title))) +
                html;
        }
    }

    QString exhibitHtml(const Exhibit& exhibit) {
        const QImage image = QImage::fromData(exhibit.png, "PNG");
        if (image.isNull()) {
            return {};
        }
        const QString name = QString("picture%1").arg(++pictures_);
        document_.addResource(QTextDocument::ImageResource, QUrl(name), image);
        // Lengths in a document are pixels of the screen.
        const double inches =
            std::min(widestPictureInches, highestPictureInches * image.width() / image.height());
        const double width = inches * QGuiApplication::primaryScreen()->logicalDotsPerInchY();
        return QString("<p style=\"margin:10px 0 10px 0\"><img src=\"%1\" width=\"%2\"><br><b>%3.</b> %4</p>")
            .arg(name, QString::number(qRound(width)), exhibit.title.toHtmlEscaped(),
                 exhibit.settings.toHtmlEscaped());
    }

    // Qt would leave a heading at the foot of a page, or take a caption from its picture.
    void keepHeadingsWithText(double pageHeight) {
        const auto pageOf = [&](const QTextBlock& block, int line) {
            // This finishes the layout. A page break set while Qt is still at it leaves blocks without lines.
            static_cast<void>(document_.pageCount());
            const double top = document_.documentLayout()->blockBoundingRect(block).top();
            const QTextLayout& layout = *block.layout();
            return static_cast<int>(
                (top + layout.lineAt(std::min(line, layout.lineCount() - 1)).rect().center().y()) / pageHeight);
        };
        for (QTextBlock block = document_.begin().next(); block.isValid(); block = block.next()) {
            const bool isPicture = block.text().startsWith(QChar::ObjectReplacementCharacter);
            QTextBlock first = block;
            while (first.previous().isValid() && first.previous().blockFormat().headingLevel() > 1) {
                first = first.previous();
            }
            if (pageOf(first, 0) != pageOf(block, isPicture ? INT_MAX : 0)) {
                QTextBlockFormat format;
                format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
                QTextCursor(first).mergeBlockFormat(format);
            }
        }
    }

    QTextDocument document_;
    QString html_;
    int pictures_ = 0;
};

} // namespace

void writeReport(const Report& report, const std::filesystem::path& file) {
    QBuffer pdf;
    pdf.open(QIODevice::WriteOnly);
    QPdfWriter writer(&pdf);
    writer.setTitle(toQt(report.lesson.title));
    writer.setCreator("Axon Workbench");
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({20, 18, 20, 14}, QPageLayout::Millimeter);
    Pages(report).print(writer);
    writeAtomically(file, pdf.data().toStdString());
}

} // namespace axon::views
