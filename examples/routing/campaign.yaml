# yaml-language-server: $schema=campaign.schema.json
#
# Answer as many support questions as possible for $25 a month, choosing a language model for each. The largest model
# answers best, but the budget covers only a tenth of the questions on it, and most do not need it. All numbers are made up.
name: support-routing
periodLength: 1h              # with no periods, the campaign has no end
start: 2025-09-01             # months and days count from here, so any earlier first of a month will do
decide: per-request           # one arm for each request

budgets:
  usd:                        # both hold, and both refill by themselves
    - { amount: 25, every: 1mo }
    - { amount: 1.25, every: 1d }

feedback:
  missing: spent              # a call that is never reported may still have been billed
  missingReward: unknown      # only some answers get rated

features:                     # what is known of a request before it is decided
  task: category              # what the help desk's form says it is about
  length: number              # the question's tokens

arms:                         # max: ONE request earns at most one good answer, and costs at most its token limit
  - { name: tiny, max: { reward: 1, usd: 0.0004 } }
  - { name: small, max: { reward: 1, usd: 0.002 } }
  - { name: medium, max: { reward: 1, usd: 0.015 } }
  - { name: large, max: { reward: 1, usd: 0.06 } }

baseline: small               # what you would do otherwise: the status shows the gain over it
units: { reward: answers, demand: questions, usd: $ }

demand:
  history: history.csv        # requests in each hour of the four weeks before

simulation:                   # the hidden truth: only the simulated market reads it
  demand: demand.csv          # office hours, quiet weekends and steady growth
  requests: requests.csv      # sample questions, with whether each model answered well and what it cost
