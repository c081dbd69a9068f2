#include "views/observe/inspector/inspector_panel.hpp"

#include "views/base/text.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/observe/inspector/term_tree.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>
#include <array>

namespace axon::views {
namespace {

using About = Question::About;

constexpr const char* inspectorProbeName = "inspector";

Plot plotOf(const std::vector<LearningCurve>& curves) {
    // Not the hues of excitation and inhibition, which the bars beside the plot have.
    constexpr std::array lineColors{4, 2, 1};
    constexpr int dotColor = 6;
    Plot plot{.x = {InspectorPanel::tr("Co-activity of sender and receiver")},
              .y = {InspectorPanel::tr("Change")}};
    Plot::Series reached{InspectorPanel::tr("This trial"), dotColor, {}, Plot::Series::Style::Scatter};
    for (const LearningCurve& curve : curves) {
        Plot::Series line{toQt(curve.name), lineColors.at(plot.series.size() % lineColors.size())};
        for (const LearningCurve::Point& point : curve.points) {
            line.points.emplace_back(point.coactivity, point.change);
        }
        plot.series.push_back(std::move(line));
        reached.points.emplace_back(curve.reached.coactivity, curve.reached.change);
    }
    plot.series.push_back(std::move(reached));
    return plot;
}

Plot plotOf(const std::vector<TimeCourse>& courses) {
    Plot plot{.x = {.label = InspectorPanel::tr("Cycle"), .wholeNumbers = true}};
    QStringList lanes;
    constexpr std::array colors{5, 4, 2, 1};
    for (const TimeCourse& course : courses) {
        if (!lanes.contains(toQt(course.lane))) {
            (lanes.isEmpty() ? plot.y : plot.lowerLanes.emplace_back()) = {toQt(course.lane), Interval{0, 0}};
            lanes << toQt(course.lane);
        }
        Plot::Series line{.name = toQt(course.name),
                          .color = colors.at(plot.series.size() % colors.size()),
                          .lane = static_cast<size_t>(lanes.indexOf(toQt(course.lane)))};
        for (int cycle = course.firstCycle; const double value : course.values) {
            line.points.emplace_back(cycle++, value);
        }
        plot.series.push_back(std::move(line));
    }
    return plot;
}

} // namespace

InspectorPanel::InspectorPanel(Session& session)
    : Panel(session, "inspector", tr("Inspector")), title_(plainLabel(this, "inspectorTitle")),
      back_(new QToolButton(this)), sentence_(plainLabel(this, "inspectorSentence")),
      note_(plainLabel(this, "inspectorNote")), plot_(new PlotWidget(this)), tree_(new TermTree(this)) {
    plot_->setAccessibleName(tr("Plot of the explanation"));
    QFont style = font();
    style.setBold(true);
    title_->setFont(style);
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    style = font();
    style.setItalic(true);
    note_->setFont(style);
    note_->setWordWrap(true);
    sentence_->setWordWrap(true);
    sentence_->setAlignment(Qt::AlignTop);
    sentence_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    back_->setObjectName("inspectorBack");
    back_->setText(tr("To the unit"));
    back_->setToolTip(tr("Go back to the picked unit"));
    back_->hide();
    plot_->hide();
    plot_->setMaximumHeight(220);
    plot_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);

    auto* bar = new QHBoxLayout;
    bar->addWidget(title_, 1);
    bar->addWidget(back_);
    auto* words = new QVBoxLayout;
    words->setContentsMargins(6, 0, 4, 0);
    words->addLayout(bar);
    words->addWidget(sentence_);
    words->addWidget(note_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->setSpacing(3);
    layout->addLayout(words);
    layout->addWidget(plot_, 1);
    layout->addWidget(tree_, 1);

    connect(&session, &Session::selectionChanged, this, &InspectorPanel::refresh);
    connect(back_, &QToolButton::clicked, this, [&session] {
        if (const auto& picked = session.watch().picked) {
            session.select(picked->layer);
        }
    });
    connect(tree_, &TermTree::senderChosen, this,
            [this, &session](size_t path, int from) { session.pickSynapse(path, from, answered_.unit); });
    connect(tree_, &TermTree::pathChosen, this,
            [&session](size_t path) { session.select(session.outline().model.layers.size() + path); });
    // Its rows lead to paths of the network that has gone.
    for (const auto change : {&Session::opened, &Session::replaced}) {
        connect(&session, change, this, [this] {
            shown_.reset();
            present({});
        });
    }
}

Question InspectorPanel::selectedQuestion() const {
    const Model& model = session().outline().model;
    const UnitRef picked = session().watch().picked.value_or(UnitRef{});
    const size_t selected = session().selected().value_or(picked.layer);
    if (selected == picked.layer || selected >= model.layers.size() + model.paths.size()) {
        return {About::Unit, picked.layer, picked.unit};
    }
    if (selected < model.layers.size()) {
        return {About::Layer, selected};
    }
    const size_t path = selected - model.layers.size();
    const auto from = session().pickedSender();
    return from ? Question{About::Synapse, path, picked.unit, from->unit} : Question{About::Path, path};
}

void InspectorPanel::ask(const Frame& frame) {
    const Question question = selectedQuestion();
    const bool follows = frame.running ? !frame.flatOut : followsRuns_;
    if (question != asked_ || follows != followsRuns_ ||
        !session().watch().probes.contains(inspectorProbeName)) {
        asked_ = question;
        followsRuns_ = follows;
        probe_ = std::make_shared<ExplainProbe>(question, follows);
        session().setProbe(inspectorProbeName, probe_);
    }
}

void InspectorPanel::showFrame(const Frame& frame) {
    ask(frame);
    const auto probe = frame.watch.probes.find(inspectorProbeName);
    if (probe == frame.watch.probes.end() || probe->second != probe_) {
        return;
    }
    const auto explanation = frame.reading<Explanation>(inspectorProbeName);
    if (!explanation && answered_ != asked_) {
        present({});
    }
    answered_ = asked_;
    if (explanation && explanation != shown_) {
        present(*explanation);
    } else if (!explanation) {
        setNote(frame.running ? tr("The explanation waits for the pause, so as not to slow the run.")
                              : QString());
    }
    shown_ = explanation;
    for (QWidget* widget : std::initializer_list<QWidget*>{title_, sentence_, plot_, tree_}) {
        widget->setEnabled(explanation != nullptr);
    }
    // Room for the longest sentence, so that the rows below stand still while it changes.
    sentence_->setMinimumHeight(frame.running ? std::max(sentence_->minimumHeight(), sentence_->height()) : 0);
}

void InspectorPanel::present(const Explanation& explanation) {
    title_->setText(toQt(explanation.title));
    title_->setToolTip(plainTooltip(title_->text()));
    sentence_->setText(toQt(explanation.sentence));
    setNote(toQt(explanation.note));
    back_->setVisible(asked_.about != About::Unit);
    plot_->setVisible(!explanation.curves.empty() || !explanation.courses.empty());
    plot_->setPlot(explanation.courses.empty() ? plotOf(explanation.curves) : plotOf(explanation.courses));
    tree_->setTerms(explanation.sections, asked_.about != About::Unit);
}

void InspectorPanel::setNote(const QString& text) {
    note_->setText(text);
    note_->setVisible(!text.isEmpty());
}

void InspectorPanel::leaveSight() {
    if (session().isOpen()) {
        session().setProbe(inspectorProbeName, nullptr);
    }
}

} // namespace axon::views
