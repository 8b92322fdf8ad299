-- Pong. Up and down move the left bat, and the right one plays itself.
local COLUMNS, ROWS = screen()
local BAT = 3
local you, rival = { x = 2, y = ROWS / 2, score = 0 }, { x = COLUMNS - 1, y = ROWS / 2, score = 0 }
local ball

local function serve(direction)
  ball = { x = COLUMNS / 2, y = ROWS / 2, dx = direction * 0.25, dy = math.random() / 4 - 0.125 }
end

local function play(bat, step, other)
  bat.y = math.max(2, math.min(bat.y + step, ROWS - BAT + 1))
  if (bat.x - other.x) * ball.dx < 0 or (ball.x - bat.x) * ball.dx < 0 then return end
  if math.abs(ball.x - bat.x) < 1 and ball.y > bat.y - 1 and ball.y < bat.y + BAT then
    ball.dx, ball.dy = -ball.dx * 1.05, (ball.y - bat.y - 1) / 10
    tone("A4", 0.05)
  elseif math.abs(ball.x - bat.x) > 2 then
    other.score = other.score + 1
    kept.best = math.max(kept.best or 0, you.score)
    tone("C3", 0.3, "noise")
    serve(other == you and 1 or -1)
  end
end

function _update()
  ball.x, ball.y = ball.x + ball.dx, ball.y + ball.dy
  if ball.y < 2 then ball.dy = math.abs(ball.dy) elseif ball.y > ROWS then ball.dy = -math.abs(ball.dy) end
  play(you, btn("up") and -0.25 or btn("down") and 0.25 or 0, rival)
  play(rival, ball.y < rival.y + 1 and -0.08 or 0.08, you)
end

function _draw()
  cls(17)
  text(you.score .. " : " .. rival.score, COLUMNS // 2 - 1, 1, 15)
  text("Best " .. (kept.best or 0), 2, 1, 244)
  for _, bat in ipairs { you, rival } do
    for row = 0, BAT - 1 do spr("█", (bat.x - 1) * 8, (bat.y + row - 1) * 16) end
  end
  spr("●", (ball.x - 1) * 8, (ball.y - 1) * 16)
end

serve(-1)
