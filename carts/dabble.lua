-- Dabble. Four ducks gather ducklings, steal them from each other, and lead them home.
-- Each pond is a rectangle of type "pond" in dabble.tmj, with its rocks and buoys as points inside it.

-- Times are in frames, and distances in pixels.
local SECOND = 60
local ROUND = 60 * SECOND
local RUSH = 10 * SECOND -- The end of a round, when points count double
local COUNTDOWN = 3 * SECOND
local PAUSE = 1.5 * SECOND -- A result ignores the buttons for this long, since players are still dashing
local MOST_WINS = 3

local SPEED = 1.75
local LOAD = 1 / 40 -- The speed that each duckling in the line costs
local WEED_SPEED = 0.875
local WATER_GRIP, ICE_GRIP = 1 / 8, 1 / 28
local DASH_SPEED, DASH_TIME, DASH_REST = 5, 14, 75
local DIZZY_TIME, GUARD_TIME = 40, 110 -- A duck that is bumped cannot be bumped again at once
local DUCK_SIZE, REACH, NEST_REACH = 14, 11, 20
local BUOY_SPEED = 4.5
local SWIRL = 1 / 160 -- The angle by which a whirlpool turns in a frame

local MOST_DUCKLINGS, CLUTCH = 22, 3
local LAYING_TIME, HATCH_TIME = 50, 45
local LOYAL_TIME, STOLEN_TIME = 40, 100 -- A duckling cannot be stolen so soon after it is found, or stolen
local TOP_WORTH = 5 -- The ducklings of a line are worth 1, 2, 3 and so on, up to this
local CYGNET_WORTH, CYGNET_TIME = 15, 35 * SECOND
local SWAN_SPEED = 1.125
local TRAIL, TRAIL_STEP, TRAIL_GAP = 128, 3, 3 -- A line follows its duck's last places, with a duckling at every third

local LEFT, RIGHT, TOP, BOTTOM = 28, 388, 48, 254
local MIDDLE_X, MIDDLE_Y = 208, 152
local COLUMNS, ROWS = screen()
local CLOCK_COLUMN = 26
local WHITE, YELLOW, PALE, FADED, FOAM, DARK = 231, 227, 153, 74, 195, 234

-- A computer player makes for home once her line is as long as her `greed`.
local DUCKS = {
  { name = "Poppy", colour = 203, hat = 0x85, nest_x = 52, nest_y = 68, panel = 1, greed = 5 },
  { name = "Fern", colour = 120, hat = 0x87, nest_x = 52, nest_y = 236, panel = 13, greed = 5 },
  { name = "Plum", colour = 177, hat = 0x74, nest_x = 364, nest_y = 68, panel = 29, greed = 6 },
  { name = "Daisy", colour = 231, hat = 0x76, nest_x = 364, nest_y = 236, panel = 41, greed = 6 },
}
-- A computer player chooses a goal once in `wit` frames, and waits `patience` more than she must between dashes.
local SKILLS = {
  { name = "gentle", wit = 40, pace = 0.65, patience = 300 },
  { name = "lively", wit = 20, pace = 0.85, patience = 80 },
  { name = "fierce", wit = 8, pace = 1, patience = 0 },
}

-- Tiles
local SWIMMING, DASHING, DIZZY, SWAN_BODY, SWAN_HEAD = 0x70, 0x69, 0x6C, 0x39, 0xE9
local EGG, CRACKED_EGG, DUCKLING, FLAPPING, CYGNET, NESTLINGS = 0xCF, 0xC8, 0x64, 0x61, 0x83, 0x89
local NEST, FLAG, ROCK, BUOY, FLECK, CROWN, FIRST_TAG = 0x57, 0xB6, 0x5B, 0xA3, 0x63, 0x80, 0x91
local RIPPLE, FEATHER, SPARK = { 0xE7, 0x34 }, { 0x2C, 0x2D }, { 0xA9, 0x2E }
-- Larger pictures are rows of glyphs, each of which the sheet redraws.
local PORTRAIT = { { "▁", "▂", "▚", "▞", "▃" }, { "▝", "▉", "▊", "▋" } }
local LETTERS = {
  A = { { "╭", "─", "╮" }, { "├", "─", "┤" }, { "╵", false, "╵" } },
  B = { { "┌", "╮" }, { "├", "┴", "╮" }, { "└", "─", "╯" } },
  D = { { "┬", "─", "╮" }, { "│", false, "│" }, { "┴", "─", "╯" } },
  E = { { "┌", "─", "╴" }, { "├", "╴" }, { "└", "─", "╴" } },
  L = { { "╷" }, { "│" }, { "└", "─", "╴" } },
  { { "╶", "╮" }, { false, "│" }, { "╶", "┴", "╴" } },
  { { "╶", "─", "╮" }, { "╭", "─", "╯" }, { "└", "─", "╴" } },
  { { "╶", "─", "╮" }, { false, "╶", "┤" }, { "╶", "─", "╯" } },
}
local LOGO = { "D", "A", "B", "B", "L", "E" }

local STAGE, PONDS = objects("stage")[1], objects("pond")
local title, countdown, round, result, ending = {}, {}, {}, {}, {}
local scene, age -- The scene that is showing, and the frames since it began
local wins_needed, skill, rounds_played = 2, 2, 0
local pond, rocks, ducklings, swan, time_left, winner, is_record
local specks, shake, news, news_until = {}, 0, "", 0

local function show(next_scene)
  scene, age = next_scene, 0
end

-- Geometry

local function clamp(value, low, high)
  return value < low and low or value > high and high or value
end

-- This is within 7% of the true length, and needs no square root.
local function length(x, y)
  if x < 0 then x = -x end
  if y < 0 then y = -y end
  return x > y and x + y * 0.375 or y + x * 0.375
end

local function distance(a, b)
  return length(a.x - b.x, a.y - b.y)
end

local function is_near(a, b, reach)
  local x = a.x - b.x
  return x < reach and -x < reach and length(x, a.y - b.y) < reach
end

local function direction(from, to)
  local far = distance(from, to)
  if far == 0 then return 1, 0 end
  return (to.x - from.x) / far, (to.y - from.y) / far
end

local function spread(most)
  return (math.random() * 2 - 1) * most
end

-- Effects

local function add_speck(look, colour, x, y, dx, dy, life)
  specks[#specks + 1] = { look = look, colour = colour, x = x - 4, y = y - 8, dx = dx, dy = dy, life = life }
end

local function burst(look, colour, place, count)
  for _ = 1, count do add_speck(look, colour, place.x, place.y, spread(2), spread(2), 18) end
end

local function update_specks()
  for index = #specks, 1, -1 do
    local speck = specks[index]
    speck.x, speck.y, speck.life = speck.x + speck.dx, speck.y + speck.dy, speck.life - 1
    if speck.life == 0 then
      specks[index] = specks[#specks]
      specks[#specks] = nil
    end
  end
end

local function announce(words)
  news, news_until = " " .. words .. " ", age + 2 * SECOND
end

-- The water

local function current(x, y)
  return (MIDDLE_Y - y) * SWIRL * 1.5, (x - MIDDLE_X) * SWIRL / 1.5
end

local function bounce_off(rock, body)
  local x, y = direction(rock, body)
  local push = -(body.dx * x + body.dy * y)
  if rock.type == "buoy" and body.line then
    push, rock.rung = push + BUOY_SPEED, age + 12
    sfx("boing")
  end
  body.x, body.y = rock.x + x * DUCK_SIZE, rock.y + y * DUCK_SIZE
  if push > 0 then body.dx, body.dy = body.dx + x * push, body.dy + y * push end
end

local function float(body)
  local x, y = body.x + body.dx, body.y + body.dy
  if pond.swirl then
    local dx, dy = current(x, y)
    x, y = x + dx, y + dy
  end
  if x < LEFT or x > RIGHT then x, body.dx = clamp(x, LEFT, RIGHT), -body.dx / 2 end
  if y < TOP or y > BOTTOM then y, body.dy = clamp(y, TOP, BOTTOM), -body.dy / 2 end
  body.x, body.y = x, y
end

local function avoid_rocks(body)
  for index = 1, #rocks do
    if is_near(rocks[index], body, DUCK_SIZE) then bounce_off(rocks[index], body) end
  end
end

-- Ducklings. One is an egg until `hatches`, and then a stray, or in its `mother`'s line, or on its way `home`.

local function lay(x, y)
  local egg = { x = x, y = y, dx = 0, dy = 0, hatches = age + HATCH_TIME, free_at = age + HATCH_TIME }
  avoid_rocks(egg)
  ducklings[#ducklings + 1] = egg
  return egg
end

local function lay_clutch(x, y)
  for egg = 1, CLUTCH do lay(x + (egg - 2) * 11, y + egg % 2 * 10 - 5) end
end

local function worth(duckling, place)
  return (duckling.is_cygnet and CYGNET_WORTH or math.min(place, TOP_WORTH)) * (time_left <= RUSH and 2 or 1)
end

local function count_line(duck)
  local total = 0
  for place, duckling in ipairs(duck.line) do
    duckling.place, total = place, total + worth(duckling, place)
  end
  duck.carried, duck.carried_label = total, "+" .. total
end

-- Takes a duck's ducklings from `place` to the end of her line, and returns them.
local function cut_line(duck, place)
  local tail = table.move(duck.line, place, #duck.line, 1, {})
  for index = #duck.line, place, -1 do duck.line[index] = nil end
  for _, duckling in ipairs(tail) do duckling.mother = nil end
  count_line(duck)
  return tail
end

local function adopt(duck, found)
  local rival = found.mother
  local group = rival and cut_line(rival, found.place) or { found }
  for _, duckling in ipairs(group) do
    duckling.mother, duckling.free_at = duck, age + (rival and STOLEN_TIME or LOYAL_TIME)
    duck.line[#duck.line + 1] = duckling
  end
  count_line(duck)
  if rival then
    duck.stolen = duck.stolen + #group
    burst(SPARK, duck.colour, found, 3)
    sfx("steal")
    if #group >= TOP_WORTH then announce(duck.name .. " steals " .. #group .. "!") end
  elseif duck.is_player then
    tone(40 + math.min(#duck.line, 10) * 2, 0.05, "pulse")
  end
end

local function gather(duck)
  local x = duck.x
  for index = 1, #ducklings do
    local duckling = ducklings[index]
    local across = duckling.x - x
    if across < REACH and across > -REACH and duckling.mother ~= duck and age >= duckling.free_at then
      if is_near(duck, duckling, REACH) then adopt(duck, duckling) end
    end
  end
end

-- The points count at once, so a line that arrives on the whistle is safe.
local function bring_home(duck)
  duck.score, duck.longest = duck.score + duck.carried, math.max(duck.longest, #duck.line)
  duck.haul_label, duck.haul_until = duck.carried_label, age + 1.5 * SECOND
  for place, duckling in ipairs(cut_line(duck, 1)) do
    duckling.home, duckling.arrives, duckling.free_at = duck, age + 6 + place * 4, math.huge
  end
end

local function run_home(duckling)
  local duck, frames = duckling.home, duckling.arrives - age + 1
  duckling.x = duckling.x + (duck.nest.x - duckling.x) / frames
  duckling.y = duckling.y + (duck.nest.y - duckling.y) / frames
  if frames > 1 then return end
  duck.nestlings, duckling.is_gone = math.min(duck.nestlings + 1, 3), true
  add_speck(SPARK, YELLOW, duckling.x, duckling.y, spread(1), -1, 18)
  tone(math.min(34 + duckling.place * 2, 63), 0.06)
end

local function follow(duckling, duck)
  local step = (duck.steps - 1 - duckling.place * TRAIL_GAP) % TRAIL + 1
  -- One that has just been stolen crosses over slowly, so that the theft can be seen.
  local lag = duckling.free_at - age > STOLEN_TIME * 0.75 and 12 or 4
  local dx = (duck.trail_x[step] - duckling.x) / lag
  duckling.x, duckling.y, duckling.dx = duckling.x + dx, duckling.y + (duck.trail_y[step] - duckling.y) / lag, dx
end

local function wander(duckling, turn)
  if turn % 64 == 0 then duckling.dx, duckling.dy = spread(0.5), spread(0.5) end
  if turn % 8 == 0 then
    duckling.dx, duckling.dy = duckling.dx * 0.625, duckling.dy * 0.625
    avoid_rocks(duckling)
  end
  float(duckling)
end

local function update_ducklings()
  for index = #ducklings, 1, -1 do
    local duckling = ducklings[index]
    if duckling.mother then
      follow(duckling, duckling.mother)
    elseif duckling.home then
      run_home(duckling)
      if duckling.is_gone then table.remove(ducklings, index) end
    elseif age >= duckling.hatches then
      wander(duckling, age + index * 3)
    end
  end
end

-- Computer players. They steer in eight directions, as a pad does.

local function best_catch(duck)
  local best, best_appeal = nil, 0
  for _, duckling in ipairs(ducklings) do
    local rival = duckling.mother
    if rival ~= duck and duckling.free_at < age + 20 then
      local gain = duckling.is_cygnet and 4 or rival and (#rival.line - duckling.place + 1) / 4 or 1
      if rival and rival.score < duck.score then gain = gain / 2 end
      local appeal = gain / (distance(duck, duckling) + 24)
      if appeal > best_appeal then best, best_appeal = duckling, appeal end
    end
  end
  return best
end

local function choose_goal(duck)
  local count, way_home = #duck.line, distance(duck, duck.nest)
  local is_late = time_left < way_home + SECOND
  if count >= duck.greed or duck.carried >= CYGNET_WORTH + 5 or count > 0 and is_late or count > 2 and way_home < 60 then
    return duck.nest
  end
  for _, rival in ipairs(DUCKS) do
    local is_prey = #rival.line > count + 2 and age >= rival.guarded_until
    if is_prey and age >= duck.eager_at and is_near(duck, rival, 64) then return rival end
  end
  return best_catch(duck) or duck.nest
end

local function lean(along, across)
  return math.abs(along) * 2.5 <= math.abs(across) and 0 or along < 0 and -1 or 1
end

local function think(duck)
  local turn = age + duck.number
  if not duck.goal or duck.goal.mother == duck or turn % SKILLS[skill].wit == 0 then duck.goal = choose_goal(duck) end
  if turn % 4 ~= 0 then return duck.aim_x, duck.aim_y, false end
  local goal = duck.goal
  local x, y = goal.x - duck.x, goal.y - duck.y
  local far = length(x, y)
  -- She gives her rivals a wide berth on the way home.
  for _, rival in ipairs(DUCKS) do
    if goal == duck.nest and rival ~= duck and far > 48 and is_near(duck, rival, 48) then
      local away_x, away_y = direction(rival, duck)
      x, y = x + away_x * far * 0.625, y + away_y * far * 0.625
    end
  end
  -- She allows for her drift, or she would circle her goal.
  x, y = x - duck.dx * (pond.ice and 14 or 4), y - duck.dy * (pond.ice and 14 or 4)
  for _, rock in ipairs(rocks) do
    local rock_x, rock_y = rock.x - duck.x, rock.y - duck.y
    if far > 24 and is_near(rock, duck, 28) and rock_x * x + rock_y * y > 0 then
      local side = rock_x * y > rock_y * x and 1 or -1
      x, y = -rock_y * side, rock_x * side
    end
  end
  return lean(x, y), lean(y, x), age >= duck.eager_at and (goal.line and far < 44 or not goal.line and far > 80)
end

-- Ducks

local function read_pad(player)
  local x = (btn("right", player) and 1 or 0) - (btn("left", player) and 1 or 0)
  local y = (btn("down", player) and 1 or 0) - (btn("up", player) and 1 or 0)
  return x, y, btnp("south", player) or btnp("east", player)
end

local function dash(duck, x, y)
  if x == 0 and y == 0 then x = duck.faces_left and -1 or 1 end
  duck.dx, duck.dy = x * DASH_SPEED, y * DASH_SPEED
  duck.dashing_until, duck.rested_at = age + DASH_TIME, age + DASH_REST
  duck.eager_at = duck.rested_at + SKILLS[skill].patience
  sfx("quack")
end

local function top_speed(duck)
  if touches("weed", pond.x + duck.x, pond.y + duck.y) then return WEED_SPEED end
  return (SPEED - #duck.line * LOAD) * (duck.is_player and 1 or SKILLS[skill].pace)
end

local function steer(duck, x, y, wants_dash)
  duck.aim_x, duck.aim_y = x, y
  if age < duck.dizzy_until then x, y, wants_dash = 0, 0, false end
  if x ~= 0 then duck.faces_left = x < 0 end
  if x ~= 0 and y ~= 0 then x, y = x * 0.75, y * 0.75 end
  if wants_dash and age >= duck.rested_at then dash(duck, x, y) end
  local speed, grip = top_speed(duck), pond.ice and ICE_GRIP or WATER_GRIP
  if age < duck.dashing_until then grip = grip / 4 end
  duck.dx, duck.dy = duck.dx + (x * speed - duck.dx) * grip, duck.dy + (y * speed - duck.dy) * grip
end

local function leave_trail(duck)
  local last = duck.steps % TRAIL + 1
  if length(duck.x - duck.trail_x[last], duck.y - duck.trail_y[last]) < TRAIL_STEP then return end
  duck.steps = duck.steps + 1
  duck.trail_x[last % TRAIL + 1], duck.trail_y[last % TRAIL + 1] = duck.x, duck.y
  if duck.steps % (age < duck.dashing_until and 2 or 6) == 0 then add_speck(RIPPLE, FOAM, duck.x, duck.y + 5, 0, 0, 20) end
end

local function bump(duck, attacker)
  if age < duck.guarded_until then return end
  local x, y = direction(attacker, duck)
  duck.dx, duck.dy = x * DASH_SPEED, y * DASH_SPEED
  duck.dizzy_until, duck.guarded_until, duck.dashing_until = age + DIZZY_TIME, age + GUARD_TIME, 0
  for _, duckling in ipairs(cut_line(duck, 1)) do
    duckling.dx, duckling.dy, duckling.free_at = spread(2.5), spread(2.5), age + 15
  end
  attacker.bumps, shake = attacker.bumps + 1, 8
  burst(FEATHER, duck.colour, duck, 6)
  sfx("bump")
end

local function collide(a, b)
  local x, y = direction(a, b)
  if (b.dx - a.dx) * x + (b.dy - a.dy) * y > 0 then return end
  local a_dashes, b_dashes = age < a.dashing_until, age < b.dashing_until
  a.dx, a.dy, b.dx, b.dy = -x * 1.5, -y * 1.5, x * 1.5, y * 1.5
  if a_dashes and b_dashes then
    a.dashing_until, b.dashing_until = 0, 0
    burst(SPARK, WHITE, a, 4)
    sfx("boing")
  elseif a_dashes then
    bump(b, a)
  elseif b_dashes then
    bump(a, b)
  end
end

local function update_duck(duck)
  if duck.is_player then steer(duck, read_pad(duck.number)) else steer(duck, think(duck)) end
  float(duck)
  avoid_rocks(duck)
  leave_trail(duck)
  -- No duck can pass a duckling in two frames, so the ducks take turns to look.
  if (age + duck.number) % 2 == 0 and age >= duck.dizzy_until then gather(duck) end
  if duck.carried > 0 and is_near(duck, duck.nest, NEST_REACH) then bring_home(duck) end
  if duck.shown < duck.score then duck.shown = duck.shown + 1 end
  if age == duck.rested_at and duck.is_player then add_speck(SPARK, WHITE, duck.x, duck.y - 4, 0, -1, 14) end
  for other = 1, duck.number - 1 do
    if is_near(duck, DUCKS[other], DUCK_SIZE) then collide(duck, DUCKS[other]) end
  end
end

-- The swan chases whoever has her cygnet, and leaves once it is in a nest.

local function send_swan()
  swan = { x = MIDDLE_X, y = BOTTOM + 40, dx = 0, bumps = 0, cygnet = lay(MIDDLE_X, MIDDLE_Y - 20) }
  swan.cygnet.is_cygnet = true
  announce("A cygnet is worth " .. CYGNET_WORTH .. ". Mind its mother!")
  sfx("honk")
end

local function update_swan()
  local cygnet = swan.cygnet
  local goal = cygnet.home and { x = MIDDLE_X, y = BOTTOM + 80 } or cygnet.mother or cygnet
  if goal == cygnet.mother or not is_near(swan, goal, 32) then
    local x, y = direction(swan, goal)
    swan.x, swan.y, swan.dx = swan.x + x * SWAN_SPEED, swan.y + y * SWAN_SPEED, x
  end
  if cygnet.mother and is_near(swan, cygnet.mother, DUCK_SIZE + 4) then bump(cygnet.mother, swan) end
  if age % 10 == 0 and not cygnet.home then add_speck(SPARK, YELLOW, cygnet.x, cygnet.y - 4, spread(0.75), -0.75, 18) end
  if cygnet.home and swan.y > BOTTOM + 44 then swan = nil end
end

-- Rounds and matches

local function stars(duck)
  return string.rep("★", duck.wins) .. string.rep("☆", wins_needed - duck.wins)
end

local function place_duck(duck)
  duck.faces_left = duck.nest.x > MIDDLE_X
  duck.x, duck.y, duck.dx, duck.dy = duck.nest.x + (duck.faces_left and -30 or 30), duck.nest.y, 0, 0
  duck.score, duck.shown, duck.nestlings, duck.haul_until = 0, 0, 0, 0
  duck.dashing_until, duck.rested_at, duck.dizzy_until, duck.guarded_until = 0, 0, 0, 0
  duck.stars = stars(duck)
  duck.goal, duck.aim_x, duck.aim_y, duck.eager_at = nil, 0, 0, SECOND
  duck.line, duck.steps, duck.trail_x, duck.trail_y = {}, 0, {}, {}
  for step = 1, TRAIL do duck.trail_x[step], duck.trail_y[step] = duck.x, duck.y end
  count_line(duck)
end

local function start_round()
  show(countdown)
  pond, rounds_played = PONDS[rounds_played % #PONDS + 1], rounds_played + 1
  rocks, ducklings, specks, swan, time_left, news_until = {}, {}, {}, nil, ROUND, 0
  for _, thing in ipairs(objects()) do
    thing.x, thing.y, thing.rung = thing.x - pond.x, thing.y - pond.y, 0
    local is_inside = thing.x > 0 and thing.x < pond.width and thing.y > 0 and thing.y < pond.height
    if is_inside and (thing.type == "rock" or thing.type == "buoy") then rocks[#rocks + 1] = thing end
  end
  for _, duck in ipairs(DUCKS) do
    place_duck(duck)
    lay_clutch((duck.nest.x + MIDDLE_X) / 2, (duck.nest.y * 2 + MIDDLE_Y) / 3)
  end
  music()
end

local function start_match()
  for _, duck in ipairs(DUCKS) do duck.wins, duck.stolen, duck.bumps, duck.longest = 0, 0, 0, 0 end
  start_round()
end

-- Gives the duck with the most of something, and whether another has as much.
local function leader(field)
  local best, is_tied = DUCKS[1], false
  for number = 2, #DUCKS do
    local duck = DUCKS[number]
    if duck[field] >= best[field] then best, is_tied = duck, duck[field] == best[field] end
  end
  return best, is_tied
end

local function end_round()
  winner, is_record, shake = leader("score"), false, 0
  winner.wins = winner.wins + 1
  for _, duck in ipairs(DUCKS) do
    if duck.is_player and duck.score > (kept.best or 0) then kept.best, is_record = duck.score, true end
  end
  show(result)
  music()
  sfx("whistle")
end

local function run_clock()
  time_left = time_left - 1
  if time_left == CYGNET_TIME then send_swan() end
  if time_left == RUSH then
    for _, duck in ipairs(DUCKS) do count_line(duck) end
    announce("Ten seconds: double points!")
    music("rush")
  end
  if time_left > 0 and time_left <= RUSH / 2 and time_left % SECOND == 0 then sfx("tick") end
  if time_left > 0 then return end
  local _, is_tied = leader("score")
  if is_tied then announce("A tie! Swim on until one leads") else end_round() end
end

-- A free place is taken by pressing its button, at any time. Gives whether one who had a place already pressed it.
local function take_places()
  local is_pressed = false
  for number, duck in ipairs(DUCKS) do
    if btnp("south", number) then
      if duck.is_player then is_pressed = true else sfx("quack") end
      duck.is_player = true
    end
  end
  return is_pressed
end

local function anyone_presses(button)
  return btnp(button, 1) or btnp(button, 2) or btnp(button, 3) or btnp(button, 4)
end

local function open_title()
  for number, duck in ipairs(DUCKS) do
    duck.number, duck.is_player, duck.nest = number, false, { x = duck.nest_x, y = duck.nest_y }
  end
  specks = {}
  show(title)
  music("title")
end

function title.update(is_pressed)
  local more_wins = anyone_presses("right") and 1 or anyone_presses("left") and -1 or 0
  local more_skill = anyone_presses("up") and 1 or anyone_presses("down") and -1 or 0
  wins_needed, skill = clamp(wins_needed + more_wins, 1, MOST_WINS), clamp(skill + more_skill, 1, #SKILLS)
  if more_wins ~= 0 or more_skill ~= 0 then sfx("tick") end
  if is_pressed then start_match() end
end

function countdown.update()
  if age % SECOND == 1 then sfx("tick") end
  if age < COUNTDOWN then return end
  show(round)
  announce("Go!")
  sfx("go")
  music(rounds_played % 2 == 1 and "polka" or "reel")
end

function round.update()
  for number = 1, #DUCKS do update_duck(DUCKS[number]) end
  update_ducklings()
  if swan then update_swan() end
  if age % LAYING_TIME == 0 and #ducklings + CLUTCH <= MOST_DUCKLINGS then
    lay_clutch(MIDDLE_X + spread(120), MIDDLE_Y + spread(80))
  end
  run_clock()
end

function result.update(is_pressed)
  if age == PAUSE then
    winner.stars = stars(winner)
    sfx("fanfare")
  end
  if age < 2 * PAUSE or not is_pressed and age < 4 * PAUSE then return end
  if winner.wins < wins_needed then return start_round() end
  show(ending)
  music("victory")
end

function ending.update(is_pressed)
  if age % 4 == 0 then
    local look, colour = age % 8 == 0 and FEATHER or SPARK, DUCKS[math.random(#DUCKS)].colour
    add_speck(look, colour, MIDDLE_X + spread(150), 88, spread(0.25), 1, 80)
  end
  if age < 2 * PAUSE then return end
  if is_pressed then start_match() elseif anyone_presses("east") then open_title() end
end

function _update()
  age = age + 1
  if shake > 0 then shake = shake - 1 end
  update_specks()
  scene.update(take_places())
end

-- Drawing

local function centre(words, row, colour, paper)
  text(words, (COLUMNS - #words) // 2 + 1, row, colour, paper)
end

local function bob(phase)
  return (age + phase) // 16 % 2
end

local function draw_picture(rows, x, y)
  for _, tiles in ipairs(rows) do
    local left = x
    for _, tile in ipairs(tiles) do
      if tile then spr(tile, left, y) end
      left = left + 8
    end
    y = y + 16
  end
end

local function draw_scenery(place)
  local jolt = shake // 2 * (shake % 4 < 2 and 1 or -1)
  cls(place.water)
  ink(place.bank)
  camera(place.x + jolt, place.y)
  map("scenery", place == STAGE and 1 or 2, ROWS)
  camera(jolt, 0)
end

local function draw_specks()
  for index = 1, #specks do
    local speck = specks[index]
    ink(speck.colour)
    spr(speck.look[speck.life % 24 > 9 and 1 or 2], speck.x, speck.y)
  end
end

local function draw_duck(duck, look, x, y, faces_left)
  ink(duck.colour)
  spr(look, x - 12, y - 8, 3, 1, faces_left)
  spr(duck.hat, x - (faces_left and 12 or 4), y - 24, 2, 1, faces_left)
end

local function draw_swimmer(duck)
  local look = age < duck.dizzy_until and DIZZY or age < duck.dashing_until and DASHING or SWIMMING
  local y = duck.y + bob(duck.number * 5)
  draw_duck(duck, look, duck.x, y, look == DIZZY and age % 10 < 5 or look ~= DIZZY and duck.faces_left)
  if duck.is_player then spr(FIRST_TAG + duck.number - 1, duck.x - 4, y - 36) end
end

local function draw_duckling(duckling, flaps)
  local duck, x, y = duckling.mother or duckling.home, duckling.x - 4, duckling.y - 8
  ink(duck and duck.colour or YELLOW)
  if scene == countdown then return spr(EGG, x, y + bob(x)) end
  if age < duckling.hatches then return spr(duckling.hatches - age < 20 and CRACKED_EGG or EGG, x + age // 6 % 2, y) end
  spr(duckling.is_cygnet and CYGNET or flaps and FLAPPING or DUCKLING, x, flaps and y - 1 or y, 1, 1, duckling.dx < 0)
end

local function draw_nest(duck)
  local x, y = duck.nest_x, duck.nest_y
  ink(duck.colour)
  spr(NEST, x - 16, y - 8, 4, 1)
  spr(FLAG, x - 16, y - 18)
  if duck.nestlings > 0 then spr(NESTLINGS, x - 12, y - 10 - bob(x), duck.nestlings, 1) end
end

local function draw_swan()
  local faces_left, y = swan.dx < 0, swan.y + bob(0)
  ink(WHITE)
  spr(SWAN_BODY, swan.x - 12, y - 8, 3, 1, faces_left)
  spr(SWAN_HEAD, swan.x - (faces_left and 13 or 3), y - 24, 2, 1, faces_left)
end

local function draw_panels()
  box(CLOCK_COLUMN - 1, 1, 4, 1, DARK)
  for _, duck in ipairs(DUCKS) do
    box(duck.panel, 1, 12, 1, duck.colour)
    text(duck.shown, duck.panel + 1, 1, DARK, duck.colour)
    if duck.carried > 0 then text(duck.carried_label, duck.panel + 5, 1, DARK, duck.colour) end
    text(duck.stars, duck.panel + 12 - wins_needed, 1, DARK, duck.colour)
    if age < duck.haul_until then text(duck.haul_label, duck.nest_x // 8, duck.nest_y < MIDDLE_Y and 6 or 13, WHITE) end
  end
  local is_urgent = time_left <= RUSH and age % 30 < 15
  text(time_left > 0 and (time_left + SECOND - 1) // SECOND or 0, CLOCK_COLUMN, 1, is_urgent and YELLOW or WHITE, DARK)
end

-- Flecks of foam go round with the current, in two arms.
local function draw_whirlpool()
  local x, y = math.cos(age * SWIRL) * 20, math.sin(age * SWIRL) * 20
  ink(PALE)
  for _ = 1, 9 do
    spr(FLECK, MIDDLE_X - 4 + x * 1.5, MIDDLE_Y - 8 + y)
    spr(FLECK, MIDDLE_X - 4 - x * 1.5, MIDDLE_Y - 8 - y)
    x, y = x * 1.125 + y * 0.4375, y * 1.125 - x * 0.4375
  end
end

local function draw_pond()
  if pond.swirl then draw_whirlpool() end
  draw_specks()
  for number = 1, #DUCKS do draw_nest(DUCKS[number]) end
  ink(WHITE)
  for _, rock in ipairs(rocks) do
    spr(rock.type == "buoy" and BUOY or ROCK, rock.x - 8, rock.y - 8 - (age < rock.rung and age % 4 or 0), 2, 1)
  end
  local flapper = age // 8 % 4
  for index = 1, #ducklings do draw_duckling(ducklings[index], index % 4 == flapper) end
  if swan then draw_swan() end
  for number = 1, #DUCKS do draw_swimmer(DUCKS[number]) end
end

local function draw_portrait(duck, x, y)
  ink(duck.colour)
  draw_picture(PORTRAIT, x, y)
end

function title.draw()
  local has_player = false
  draw_scenery(STAGE)
  centre("Lead ducklings home to your nest.", 7, WHITE)
  centre("Swim through a rival's line to steal it!", 8, WHITE)
  for number, duck in ipairs(DUCKS) do
    local column = number * 11 - 3
    has_player = has_player or duck.is_player
    text(duck.name, column, 12, duck.colour)
    if duck.is_player then
      text(" Player " .. number .. " ", column - 2, 13, DARK, duck.colour)
    else
      text("Computer", column - 2, 13, FADED)
    end
  end
  centre(has_player and "Press again to start, or wait for friends" or "Press Enter, F or a pad's South to join", 15, YELLOW)
  text("⭠⭢ First to", 9, 16, PALE)
  text(wins_needed, 21, 16, WHITE)
  text("⭡⭣ Computer:", 26, 16, PALE)
  text(SKILLS[skill].name, 39, 16, WHITE)
  for number, duck in ipairs(DUCKS) do
    local x, y = number * 88 - 34, 143 - bob(number * 8) * (duck.is_player and 4 or 1)
    draw_portrait(duck, x, y)
    spr(duck.hat, x + 18, y - 11, 2, 1)
  end
  ink(YELLOW)
  for index, letter in ipairs(LOGO) do draw_picture(LETTERS[letter], 84 + index * 32, 36 + 2 * bob(index * 6)) end
  for count = 2, 4 do
    local inset, y = count * 11, 62 - bob(count * 6)
    spr(DUCKLING, 52 + inset, y)
    spr(DUCKLING, 358 - inset, y, 1, 1, true)
  end
end

function countdown.draw()
  draw_scenery(pond)
  draw_panels()
  centre(" " .. pond.name .. " ", 2, YELLOW, DARK)
  centre(" " .. pond.hint .. " ", ROWS, WHITE, DARK)
  for number, duck in ipairs(DUCKS) do
    local label = duck.faces_left and " Player " .. number .. " ⭢ " or " ⭠ Player " .. number .. " "
    if duck.is_player then text(label, duck.faces_left and 28 or 14, duck.y // 16 + 1, DARK, duck.colour) end
  end
  draw_pond()
  ink(YELLOW)
  draw_picture(LETTERS[3 - age // SECOND], MIDDLE_X - 12, MIDDLE_Y - 24 - math.max(6 - age % SECOND, 0))
end

function round.draw()
  draw_scenery(pond)
  draw_panels()
  if age < news_until then centre(news, 2, YELLOW, DARK) end
  draw_pond()
end

-- The ducks race along their lanes, and each stops at her score.
function result.draw()
  local reached = winner.score * math.min(age / PAUSE, 1) // 1
  draw_scenery(STAGE)
  if age >= PAUSE then centre(winner.name .. " wins the round!", 5, winner.colour) else centre("Time!", 5, WHITE) end
  if age >= PAUSE and is_record then centre("A new record: " .. kept.best, 16, YELLOW) end
  for number, duck in ipairs(DUCKS) do
    local row, score = 6 + number * 2, math.min(duck.score, reached)
    local x, y = 144 + 192 * score // winner.score, row * 16 - 8
    text(duck.stars, 7, row, YELLOW)
    text(duck.name, 11, row, duck.colour)
    text(score, x // 8 + 4, row, WHITE)
    ink(duck.colour)
    for behind = x - 22, 132, -12 do spr(DUCKLING, behind, y - 7 - bob(behind)) end
    draw_duck(duck, score < duck.score and DASHING or SWIMMING, x, y + bob(number * 5))
  end
end

local function write_award(label, field, row)
  local duck, is_tied = leader(field)
  text(label, 13, row, PALE)
  text(duck[field], 30, row, WHITE)
  text(is_tied and "a tie" or duck.name, 35, row, is_tied and PALE or duck.colour)
end

function ending.draw()
  local y = 112 - bob(0) * 3
  draw_scenery(STAGE)
  centre(" " .. winner.name .. " rules the pond! ", 4, DARK, winner.colour)
  write_award("Longest line", "longest", 12)
  write_award("Most stolen", "stolen", 13)
  write_award("Most bumps", "bumps", 14)
  if age >= 2 * PAUSE then centre("Enter/South: again   Space/East: title", 16, YELLOW) end
  draw_specks()
  draw_portrait(winner, MIDDLE_X - 20, y)
  spr(CROWN, MIDDLE_X - 3, y - 12, 2, 1)
  ink(YELLOW)
  for dancer = 1, 14 do
    local angle = age / 50 + dancer * math.pi / 7
    local depth, look = math.sin(angle), (age + dancer * 4) % 24 < 8 and FLAPPING or DUCKLING
    spr(look, MIDDLE_X - 4 + math.cos(angle) * 84, 120 + depth * 34, 1, 1, depth > 0)
  end
end

function _draw()
  scene.draw()
end

open_title()

-- Music and sounds

tune("title", 9, [[
:s09 G-4 --- E-4 G-4 C-5 --- ... G-4 A-4 --- C-5 A-4 G-4 --- ... ...
+t14 C-3 ... ... ... G-2 ... ... ... F-2 ... ... ... C-3 ... ... ...
+p04 ... ... E-4 ... ... ... E-4 ... ... ... A-3 ... ... ... A-3 ...
:s09 F-4 --- A-4 F-4 D-4 --- ... F-4 G-4 ... B-4 ... D-5 --- ... ...
+t14 D-3 ... ... ... A-2 ... ... ... G-2 ... ... ... D-3 ... ... ...
+p04 ... ... F-4 ... ... ... F-4 ... ... ... B-3 ... ... ... B-3 ...
:s09 E-5 --- D-5 C-5 G-4 --- ... E-4 A-4 --- C-5 E-5 D-5 --- C-5 ...
+t14 C-3 ... ... ... G-2 ... ... ... A-2 ... ... ... E-2 ... ... ...
+p04 ... ... E-4 ... ... ... E-4 ... ... ... C-4 ... ... ... C-4 ...
:s09 A-4 ... F-5 ... B-4 ... D-5 ... C-5 --- G-4 E-4 C-4 --- ... ...
+t14 G-2 ... ... ... D-3 ... ... ... C-3 ... ... ... G-2 ... ... ...
+p04 ... ... B-3 ... ... ... B-3 ... ... ... E-4 ... ... ... E-4 ...
]])

tune("polka", 7, [[
:p07 C-5 ... E-5 C-5 G-4 ... G-4 ... A-4 C-5 F-5 A-4 G-4 --- ... ...
+t14 C-3 ... ... ... G-2 ... ... ... F-2 ... ... ... C-3 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
:p07 B-4 ... D-5 B-4 G-4 ... F-5 ... E-5 D-5 C-5 D-5 E-5 --- ... ...
+t14 G-2 ... ... ... D-3 ... ... ... C-3 ... ... ... G-2 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
:p07 C-5 ... E-5 C-5 G-4 ... G-4 ... A-4 C-5 F-5 G-5 A-5 --- ... ...
+t14 C-3 ... ... ... G-2 ... ... ... F-2 ... ... ... C-3 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
:p07 G-5 F-5 D-5 B-4 G-4 ... B-4 ... C-5 ... G-4 ... C-5 --- ... ...
+t14 G-2 ... ... ... D-3 ... ... ... C-3 ... ... ... G-2 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
:p07 A-4 --- ... B-4 C-5 ... E-5 ... D-5 --- ... E-5 F-5 ... A-4 ...
+t14 A-2 ... ... ... E-2 ... ... ... D-3 ... ... ... A-2 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
:p07 G-4 --- ... A-4 B-4 ... D-5 ... E-5 ... C-5 ... G-4 --- ... ...
+t14 G-2 ... ... ... D-3 ... ... ... C-3 ... ... ... G-2 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
:p07 A-4 --- ... B-4 C-5 ... E-5 ... F#5 ... D-5 ... A-4 ... C-5 ...
+t14 A-2 ... ... ... E-2 ... ... ... D-3 ... ... ... A-2 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
:p07 B-4 D-5 G-5 ... G-5 ... F-5 ... D-5 ... B-4 ... G-4 A-4 B-4 ...
+t14 G-2 ... ... ... D-3 ... ... ... G-2 ... ... ... D-3 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
]])

tune("reel", 8, [[
:p08 G-4 B-4 D-5 G-5 ... D-5 E-5 ... C-5 G-4 ... E-5 D-5 B-4 G-4 B-4 ... D-5 A-4 --- ... D-4 ... F#4
+t14 G-2 ... ... D-3 ... D-3 C-3 ... ... G-2 ... G-2 G-2 ... ... D-3 ... D-3 D-3 ... ... A-2 ... A-2
+n02 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7
:p08 G-4 B-4 D-5 G-5 ... D-5 E-5 ... G-5 C-5 ... E-5 D-5 ... C-5 A-4 ... F#4 G-4 --- --- ... ... ...
+t14 G-2 ... ... D-3 ... D-3 C-3 ... ... G-2 ... G-2 D-3 ... ... A-2 ... A-2 G-2 ... ... D-3 ... D-3
+n02 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7
:p08 E-5 ... B-4 G-4 ... B-4 E-5 F#5 G-5 E-5 --- ... D-5 ... B-4 G-4 ... B-4 A-4 B-4 C-5 D-5 --- ...
+t14 E-2 ... ... B-2 ... B-2 C-3 ... ... G-2 ... G-2 G-2 ... ... D-3 ... D-3 D-3 ... ... A-2 ... A-2
+n02 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7
:p08 E-5 ... B-4 G-4 ... B-4 C-5 E-5 G-5 A-5 ... G-5 F#5 ... D-5 A-4 ... C-5 B-4 ... A-4 G-4 --- ...
+t14 E-2 ... ... B-2 ... B-2 C-3 ... ... G-2 ... G-2 D-3 ... ... A-2 ... A-2 G-2 ... ... D-3 ... D-3
+n02 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7 C-3 ... C-7 C-5 ... C-7
]])

tune("rush", 5, [[
:s05 A-4 C-5 E-5 A-5 E-5 ... E-5 ... F-5 A-5 F-5 C-5 A-4 ... C-5 ...
+t14 A-2 ... ... ... E-2 ... ... ... F-2 ... ... ... C-3 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
:s05 D-5 F-5 A-5 F-5 D-5 ... D-5 ... G-5 ... G-5 F-5 D-5 B-4 G-4 B-4
+t14 D-3 ... ... ... A-2 ... ... ... G-2 ... ... ... D-3 ... ... ...
+n02 C-3 ... C-7 ... C-5 ... C-7 ... C-3 ... C-7 ... C-5 ... C-7 C-7
]])

tune("victory", 8, [[
:s09 G-4 G-4 C-5 ... E-5 ... G-5 --- A-5 --- F-5 A-5 G-5 --- ... ...
+t14 C-3 ... ... ... G-2 ... ... ... F-2 ... ... ... C-3 ... ... ...
+p04 ... ... E-4 ... ... ... E-4 ... ... ... A-3 ... ... ... A-3 ...
:s09 F-5 ... D-5 F-5 B-4 ... D-5 ... C-5 E-5 G-5 E-5 C-6 --- --- ...
+t14 G-2 ... ... ... D-3 ... ... ... C-3 ... ... ... G-2 ... ... ...
+p04 ... ... B-3 ... ... ... B-3 ... ... ... E-4 ... ... ... E-4 ...
]])

sound("quack", 2, ":p04 A-4 C-5 G#4 E-4")
sound("steal", 2, ":s03 C-5 G-5 E-5 C-6 G-6")
sound("bump", 3, [[
:n06 C-5 G-4 C-4 G-3 C-3
+s04 E-4 C-4 G#3 E-3 C-3
]])
sound("boing", 2, ":t05 C-4 G-4 C-5 A-4 E-5")
sound("honk", 6, ":s09 D#3 F#3 --- ... D#3 F#3 ---")
sound("tick", 4, ":s06 G-5")
sound("go", 6, ":s10 C-6 --- ---")
sound("whistle", 3, ":s05 A-6 B-6 A-6 B-6 ... ... A-6 B-6 A-6 B-6 A-6 B-6 A-6 B-6 A-6")
sound("fanfare", 6, [[
:s09 G-4 C-5 E-5 G-5 ... E-5 G-5 --- ---
+t09 C-3 ... G-3 C-4 ... G-3 C-4 --- ---
]])
