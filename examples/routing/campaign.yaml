# yaml-language-server: $schema=campaign.schema.json
#
# Answer as many support questions as possible for $25 in 30 days, choosing a language model for each. The largest model
# answers best, but the budget covers only a tenth of the questions on it, and most do not need it. All numbers are made up.
name: support-routing
periods: 720
periodLength: 1h
decide: per-request           # one arm for each request

budgets:
  usd: 25

features:                     # what is known of a request before it is decided
  task: category              # what the help desk's form says it is about
  length: number              # the question's tokens

arms:                         # max: ONE request earns at most one good answer, and costs at most its token limit
  - { name: tiny, max: { reward: 1, usd: 0.0004 } }
  - { name: small, max: { reward: 1, usd: 0.002 } }
  - { name: medium, max: { reward: 1, usd: 0.015 } }
  - { name: large, max: { reward: 1, usd: 0.06 } }

baseline: medium              # what you would do otherwise: the status shows the gain over it
units: { reward: answers, demand: questions, usd: $ }

demand:
  history: history.csv        # requests in each hour of the four weeks before

simulation:                   # the hidden truth: only the simulated market reads it
  demand: demand.csv          # office hours, quiet weekends and steady growth
  requests: requests.csv      # sample questions, with whether each model answered well and what it cost
