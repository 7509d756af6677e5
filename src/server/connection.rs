//! One connection, from its first message to its last.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::net::TcpStream;
use tokio::sync::mpsc::Receiver;
use tokio::time::{MissedTickBehavior, interval, sleep, timeout};

use super::audience::{Member, Outgoing};
use super::gate::Gate;
use super::limits::{self, Allowance};
use super::lobby::{Lobby, Visit};
use super::room::{Claim, Denial};
use super::secret;
use super::socket::{Closing, Socket};
use crate::protocol::{FromHost, FromPlayer, MOST_TRIES, Refused};

/// How often a player's connection looks at the shot clock.
const CLOCK_TICK: Duration = Duration::from_millis(250);

pub(super) async fn serve(stream: TcpStream, peer: SocketAddr, gate: Gate, lobby: Arc<Lobby>) {
    let Ok(Some(socket)) = timeout(limits::TIME_TO_SIT, Socket::accept(stream, peer, &gate)).await
    else {
        return;
    };
    let now = Instant::now();
    let messages = Allowance::new(limits::MESSAGES, now);
    let work = Allowance::new(limits::WORK, now);
    let mut connection = Connection { socket, lobby, messages, work };
    let Err(closing) = connection.run().await;
    connection.socket.close(closing).await;
}

struct Connection {
    socket: Socket,
    lobby: Arc<Lobby>,
    messages: Allowance,
    work: Allowance,
}

/// A connection's part in a match.
struct Presence {
    visit: Visit,
    member: Member,
    outbox: Receiver<Outgoing>,
}

impl Connection {
    async fn run(&mut self) -> Result<std::convert::Infallible, Closing> {
        let mut presence = self.sit().await?;
        let end = self.play(&mut presence).await;
        presence.visit.glance(|room| room.leave(presence.member)).await;
        end
    }

    fn spend(&mut self, cost: f64) -> Result<(), Closing> {
        let is_allowed = self.messages.allows(cost, Instant::now());
        is_allowed.then_some(()).ok_or_else(|| Closing::because("Too many messages, too fast."))
    }

    /// Reads messages until one of them finds a place in a match.
    async fn sit(&mut self) -> Result<Presence, Closing> {
        let deadline = tokio::time::Instant::now() + limits::TIME_TO_SIT;
        loop {
            let heard = tokio::time::timeout_at(deadline, self.socket.listen()).await;
            let late =
                |_| Closing::because("No `create`, `join`, `watch` or `resume` came in time.");
            let heard = heard.map_err(late)??;
            self.spend(1.0)?;
            let Some(message) = heard else { continue };
            let refused = match self.enter(message).await {
                Ok(presence) => return Ok(presence),
                Err(Denial::WrongGuess) => {
                    // The connection keeps its place meanwhile, so to hang up is no quicker.
                    sleep(limits::WRONG_GUESS).await;
                    let reason = "There is no such match, or no such seat.".to_owned();
                    Refused { reason, is_final: true }
                }
                Err(Denial::Busy(reason)) => Refused { reason, is_final: false },
                Err(Denial::Final(reason)) => Refused { reason, is_final: true },
            };
            self.socket.send(&FromHost::Refused(refused)).await?;
            if tokio::time::Instant::now() >= deadline {
                return Err(Closing::QUIETLY);
            }
        }
    }

    async fn enter(&mut self, message: Result<FromPlayer, String>) -> Result<Presence, Denial> {
        let (code, claim, history) = match message.map_err(Denial::Final)? {
            FromPlayer::Create(_) if !self.lobby.is_open => {
                return Err(Denial::Final("This host has only its own player's match.".to_owned()));
            }
            FromPlayer::Create(_) if !self.socket.pass.may_create() => {
                return Err(Denial::Busy("Too many new matches from your address.".to_owned()));
            }
            FromPlayer::Create(create) => {
                let token = self.lobby.create(create.setup(), create.noise, create.clock).await;
                let token = token.map_err(Denial::Final)?;
                (secret::code_of(&token), Claim::Token(token), false)
            }
            FromPlayer::Join(it) => {
                (secret::read_code(&it.code), Claim::Newcomer(it.name), it.history)
            }
            FromPlayer::Watch(it) => (secret::read_code(&it.code), Claim::Spectator, it.history),
            FromPlayer::Resume(it) => {
                (secret::code_of(&it.token), Claim::Token(it.token), it.history)
            }
            _ => {
                let reason = "The first message must be `create`, `join`, `watch` or `resume`.";
                return Err(Denial::Final(reason.to_owned()));
            }
        };
        let visit = self.lobby.visit(code.ok_or(Denial::WrongGuess)?).await?;
        let entered = visit.work(move |room| room.enter(claim, history)).await;
        let (member, outbox) = entered.unwrap_or(Err(Denial::WrongGuess))?;
        Ok(Presence { visit, member, outbox })
    }

    async fn play(&mut self, presence: &mut Presence) -> Result<std::convert::Infallible, Closing> {
        let Presence { visit, member, outbox } = presence;
        let has_clock = visit.glance(|room| room.has_clock()).await == Some(true);
        // With neither player connected, the clock stands still.
        let keeps_time = has_clock && member.seat.is_some();
        let mut ticks = interval(if keeps_time { CLOCK_TICK } else { limits::PINGS });
        ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);
        loop {
            tokio::select! {
                // One who does not take the answers gets no more questions heard.
                biased;
                outgoing = outbox.recv() => self.pass_on(outgoing.ok_or(Closing::QUIETLY)?, visit).await?,
                _ = ticks.tick() => {
                    let now = Instant::now();
                    if keeps_time && visit.glance(|room| room.is_out_of_time(now)).await == Some(true) {
                        visit.work(move |room| room.call_time(now)).await;
                    }
                    self.socket.keep_alive().await?;
                }
                heard = self.socket.listen() => match heard? {
                    Some(message) => self.hear(message, visit, *member).await?,
                    None => self.spend(1.0)?,
                },
            }
        }
    }

    async fn pass_on(&mut self, outgoing: Outgoing, visit: &Visit) -> Result<(), Closing> {
        let mut rest = match outgoing {
            Outgoing::Text(text) => return self.socket.send_text(text).await,
            Outgoing::History(rest) => rest,
        };
        while !rest.is_empty() {
            let read = visit.work(move |room| room.history(&mut rest).map(|lines| (lines, rest)));
            let lines;
            (lines, rest) = read.await.and_then(Result::ok).ok_or(Closing::QUIETLY)?;
            for line in lines {
                self.socket.send_text(line.into()).await?;
            }
        }
        Ok(())
    }

    async fn hear(
        &mut self,
        message: Result<FromPlayer, String>,
        visit: &Visit,
        member: Member,
    ) -> Result<(), Closing> {
        let answer = match message {
            Ok(message) => self.hand_over(message, visit, member).await?,
            Err(reason) => Err(reason),
        };
        if let Err(reason) = answer {
            self.spend(1.0)?;
            visit.glance(|room| room.refuse(member, &reason)).await;
        }
        Ok(())
    }

    /// Pays for a message, and has the match hear it. The inner error is a reason for refusing it.
    async fn hand_over(
        &mut self,
        message: FromPlayer,
        visit: &Visit,
        member: Member,
    ) -> Result<Result<(), String>, Closing> {
        let (cost, strokes) = match &message {
            FromPlayer::Command(_) => (0.0, 1),
            FromPlayer::Try(request) => (0.0, request.count.unwrap_or(1).min(MOST_TRIES)),
            FromPlayer::Chat(_) => (limits::CHATTING, 0),
            FromPlayer::Recording => (limits::RECORDING, 0),
            _ => (1.0, 0),
        };
        self.spend(cost)?;
        let debt = self.work.borrow(strokes as f64, Instant::now());
        if !debt.is_zero() {
            sleep(debt).await;
        }
        let is_light = matches!(message, FromPlayer::Aim(_) | FromPlayer::Chat(_));
        let is_heavy = matches!(message, FromPlayer::Try(_) | FromPlayer::Recording);
        let _turn = if is_heavy { self.lobby.heavy_work.acquire().await.ok() } else { None };
        let answer = match is_light {
            true => visit.glance(|room| room.hear(member, message)).await,
            false => visit.work(move |room| room.hear(member, message)).await,
        };
        answer.ok_or(Closing::QUIETLY)
    }
}
