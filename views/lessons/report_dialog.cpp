#include "views/lessons/report_dialog.hpp"

#include "views/base/text.hpp"
#include "views/lessons/exhibits.hpp"
#include "views/session/files/output_guard.hpp"
#include "views/session/files/proposed_name.hpp"
#include "views/session/settings/provenance.hpp"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <algorithm>

namespace axon::views {
namespace {

void askForFile(const Report& report, Session& session, QWidget& window) {
    auto* dialog = new QFileDialog(&window, QObject::tr("Save Report"), {}, QObject::tr("PDF (*.pdf)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("pdf");
    const std::filesystem::path folder = report.lesson.file.lexically_normal().parent_path();
    dialog->selectFile(proposedFileName(folder.filename().string() + "-report.pdf"));
    QObject::connect(dialog, &QFileDialog::fileSelected, &session, [report, &session](const QString& file) {
        try {
            checkOutputOf(session.document(), toPath(file), OutputKind::Other);
            writeReport(report, toPath(file));
            session.report(Severity::Note, QObject::tr("Saved %1").arg(file));
        } catch (const std::exception& error) {
            session.report(Severity::Error, toQt(error.what()));
        }
    });
    dialog->open();
}

} // namespace

void offerReport(const Lesson& lesson, Notebook& notebook, Session& session, QWidget& window) {
    Report report{.lesson = lesson,
                  .conclusions = notebook.conclusions(),
                  .settings = Provenance::of(session).present(),
                  .exhibits = notebook.exhibits(),
                  .plots = currentPlots(session, window)};
    for (size_t claim = 0; claim < lesson.claims.size(); ++claim) {
        report.answers.push_back(notebook.answer(lesson, claim));
    }

    auto* dialog = new QDialog(&window);
    dialog->setObjectName("reportDialog");
    dialog->setWindowTitle(QObject::tr("Save Report"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    auto* name = new QLineEdit(notebook.student(), dialog);
    name->setObjectName("studentName");
    auto* withPlots = new QCheckBox(
        QObject::tr("Include the &plots that have data now (%1)").arg(report.plots.size()), dialog);
    withPlots->setObjectName("withPlots");
    withPlots->setEnabled(!report.plots.empty());
    withPlots->setChecked(!report.plots.empty() && report.exhibits.empty());
    QLabel* summary = plainLabel(dialog, "reportSummary");
    summary->setText(QObject::tr("Claims checked: %1 of %2. Pictures added: %3.")
                         .arg(std::ranges::count(report.answers, true, &Answer::isChecked))
                         .arg(report.answers.size())
                         .arg(report.exhibits.size()));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel, dialog);
    buttons->button(QDialogButtonBox::Save)->setText(QObject::tr("&Save…"));
    auto* form = new QFormLayout(dialog);
    form->addRow(QObject::tr("Your &name"), name);
    form->addRow(summary);
    form->addRow(withPlots);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(name, &QLineEdit::textChanged, &notebook, &Notebook::setStudent);
    QObject::connect(dialog, &QDialog::accepted, dialog,
                     [report, name, withPlots, &session, &window]() mutable {
                         report.student = name->text();
                         if (!withPlots->isChecked()) {
                             report.plots.clear();
                         }
                         askForFile(report, session, window);
                     });
    dialog->open();
}

} // namespace axon::views
