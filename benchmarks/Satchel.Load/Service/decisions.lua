-- wrk's script. Modes: "plain" asks for decisions, "ids" names each one, and "outcomes" also records each that was answered.
-- "spread" is "plain" on the campaigns NAME.1 to NAME.N at random, where the URL names the last.
local head, made, answered = nil, 0, {}

local function format(method, path, body)
  return method .. " " .. wrk.path .. path .. head .. #body .. "\r\n\r\n" .. body
end

function init(args)
  local mode, key = args[1], args[2]
  head = " HTTP/1.1\r\nHost: " .. wrk.host .. "\r\nAuthorization: Bearer " .. key ..
    "\r\nContent-Type: application/json\r\nContent-Length: "

  local plain = format("POST", "", "{}")
  request = function()
    local id = table.remove(answered)
    if id then
      return format("PUT", "/" .. id .. "/outcome", string.format('{"reward":%d,"used":{"stock":%d}}', 19 * (made % 2), made % 2))
    end

    -- Ids come in no order, as callers' own do.
    made = made + 1
    return mode == "plain" and plain or format("POST", "", string.format('{"id":"%08x-%d"}', math.random(2 ^ 30), made))
  end

  if mode == "spread" then
    -- Several of these run at once, and must not pick in step.
    math.randomseed(tonumber(wrk.port))
    local campaigns = tonumber(wrk.path:match("%.(%d+)/"))
    request = function() return (plain:gsub("%.%d+/", "." .. math.random(campaigns) .. "/", 1)) end
  end

  if mode == "outcomes" then
    response = function(_, _, body) answered[#answered + 1] = body:match('"id":"([^"]+)"') end
  end
end

function done(summary, latency)
  local errors = summary.errors
  local failed = errors.connect + errors.read + errors.write + errors.status + errors.timeout
  print(string.format("%d %d %d %d %d", summary.requests, summary.duration, latency:percentile(50), latency:percentile(99), failed))
end
