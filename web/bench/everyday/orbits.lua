local function map(f, l)
  local result = {}
  for i, x in ipairs(l) do result[i] = f(x) end
  return result
end
local function pull(body, bodies, axis)
  local force = 0.0
  for _, other in ipairs(bodies) do force = force + (other[axis] - body[axis]) end
  return force
end
local function moved(body, bodies, dt)
  local vx, vy = body[3] + dt * pull(body, bodies, 1), body[4] + dt * pull(body, bodies, 2)
  return { body[1] + dt * vx, body[2] + dt * vy, vx, vy }
end
local function advance(bodies) return map(function(body) return moved(body, bodies, 0.01) end, bodies) end
local function simulate(steps)
  local bodies, right = map(function(i) return { 1.5 * i, 7.0 / i, 0.0, 0.25 } end, { 1, 2, 3, 4, 5, 6 }), 0
  for _ = 1, steps do
    bodies = advance(bodies)
    if bodies[1][1] > 5.0 then right = right + 1 end
  end
  return right
end
function bench() return simulate(15000) end
