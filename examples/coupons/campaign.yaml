# yaml-language-server: $schema=campaign.schema.json
#
# Win back abandoned baskets for 30 days, with $30,000 for discounts and 2,000 gifts. Each day's baskets are split between
# the offers. All numbers are made up.
name: basket-coupons
periods: 30
periodLength: 1d
decide: split                 # shares of a period's traffic, so that every arm can be tried on the first day

budgets:
  discount: 30000
  gifts: 2000

arms:                         # max: what ONE basket earns and uses if the customer comes back
  - { name: reminder, max: { reward: 60 } }
  - { name: 5-off, max: { reward: 55, discount: 5 } }
  - { name: 10-off, max: { reward: 50, discount: 10 } }
  - { name: gift, max: { reward: 60, gifts: 1 } }
  - { name: gift-and-5-off, max: { reward: 55, discount: 5, gifts: 1 } }

demand:
  history: history.csv        # baskets on each day of the twelve weeks before

simulation:                   # the hidden truth: only the simulated market reads it
  demand: demand.csv          # busy Fridays and Saturdays, and a rush after payday
  outcomes: conversion        # a customer comes back and takes the offer, or does not
  rates:
    reminder: 0.030
    5-off: 0.058
    10-off: 0.082
    gift: 0.061
    gift-and-5-off: 0.080
